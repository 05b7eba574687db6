import { useEffect, useState } from "react";
import type { Api } from "../../api/answer.ts";
import { bodyOf } from "../../api/answer.ts";

/** Whether the server sends mail. If it can't be asked, nothing is offered. */
export const useIsMailOffered = (api: Api): boolean => {
  const [isOffered, setOffered] = useState(false);
  useEffect(() => {
    bodyOf(api.v1.auth.$get({})).then(
      (ways) => setOffered("mail" in ways && ways.mail === true),
      () => setOffered(false),
    );
  }, [api]);
  return isOffered;
};
