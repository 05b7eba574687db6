import { type ReactNode, useEffect, useState } from "react";
import { Banner } from "../../components/banner.tsx";
import { ErrorText } from "../../components/states.tsx";
import { FAILURE_PARAMETER } from "./redirect.ts";

const SENTENCES = new Map([
  ["provider_refused", "The provider refused the login, or you cancelled it."],
  ["provider_failed", "The provider can't be reached, or gave no usable answer. Try again later."],
  ["flow_ended", "That login took too long, or began in another browser. Try again."],
  ["identity_taken", "That identity is linked to another account."],
  ["identity_not_allowed", "That identity may not log in here. Use another, or ask an admin."],
  ["registration_closed", "That identity has no account here, and registration is closed."],
  ["account_disabled", "This account is disabled."],
  ["invalid_token", "Your login ended before the identity was linked."],
]);

/**
 * The message for the error code that a failed provider login left in the URL. The code itself is
 * never shown, since anyone can write a link with any text in it.
 */
const useFailure = (): string | undefined => {
  const [code] = useState(() => new URLSearchParams(location.search).get(FAILURE_PARAMETER));
  useEffect(() => {
    const url = new URL(location.href);
    url.searchParams.delete(FAILURE_PARAMETER);
    if (code) history.replaceState(null, "", url);
  }, [code]);
  return code ? (SENTENCES.get(code) ?? "That didn't work. Try again later.") : undefined;
};

export const LoginFailure = (): ReactNode => {
  const failure = useFailure();
  return failure && <ErrorText error={new Error(failure)} />;
};

/**
 * Shows why linking an identity failed. It is a banner on every page, because once the flow has
 * expired, the server no longer knows which page to return to.
 */
export const LinkFailure = (): ReactNode => {
  const failure = useFailure();
  return failure && <Banner>{failure}</Banner>;
};
