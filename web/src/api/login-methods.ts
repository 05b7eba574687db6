import { useEffect, useState } from "react";
import { type Answer, type Api, bodyOf } from "./answer.ts";
import { anonymous } from "./session.ts";

type LoginMethods = Answer<Api["v1"]["auth"]["$get"]>;

/** The login methods to offer when the server can't be reached. */
const FALLBACK: LoginMethods = {
  passwords: true,
  registration: "closed",
  providers: [],
  mail: false,
};

// The methods are part of the server's configuration, so they are fetched once per page load.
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

/** The login methods that the server offers, or undefined until it has answered. */
export const useLoginMethods = (): LoginMethods | undefined => {
  const [methods, setMethods] = useState(known);
  useEffect(() => {
    asking ??= ask();
    void asking.then(setMethods);
  }, []);
  return methods;
};
