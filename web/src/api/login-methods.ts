import { useEffect, useState } from "react";
import { type Answer, type Api, bodyOf } from "./answer.ts";
import { anonymous } from "./session.ts";

type LoginMethods = Answer<Api["v1"]["auth"]["$get"]>;

/** What is offered while the server can't be asked. */
const FALLBACK: LoginMethods = {
  passwords: true,
  registration: "closed",
  providers: [],
  mail: false,
};

// They are part of the server's configuration, so one answer serves the whole page.
let known: LoginMethods | undefined;
let asking: Promise<LoginMethods> | undefined;

const ask = async () => {
  try {
    known = await bodyOf(anonymous.v1.auth.$get({}));
    return known;
  } catch {
    asking = undefined;
    return FALLBACK;
  }
};

/** The ways in that the server offers, once it has said so. */
export const useLoginMethods = (): LoginMethods | undefined => {
  const [methods, setMethods] = useState(known);
  useEffect(() => {
    asking ??= ask();
    void asking.then(setMethods);
  }, []);
  return methods;
};
