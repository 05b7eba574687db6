import { type ReactNode, useEffect, useState } from "react";
import { ErrorText } from "../../components/states.tsx";

const PARAMETER = "login_error";

const SENTENCES = new Map([
  ["provider_refused", "The provider refused the login, or you cancelled it."],
  ["provider_failed", "The provider can't be reached, or gave no usable answer. Try again later."],
  ["flow_ended", "That login took too long, or began in another browser. Try again."],
  ["identity_taken", "That identity is linked to another account."],
  ["registration_closed", "That identity has no account here, and registration is closed."],
  ["account_disabled", "This account is disabled."],
  ["invalid_token", "Your login ended before the identity was linked."],
]);

/** Says why the browser came back from a provider empty-handed. The URL's own text is never shown. */
export const Failure = (): ReactNode => {
  const [code] = useState(() => new URLSearchParams(location.search).get(PARAMETER));
  useEffect(() => {
    const url = new URL(location.href);
    url.searchParams.delete(PARAMETER);
    if (code) history.replaceState(null, "", url);
  }, [code]);
  if (!code) return null;
  return (
    <ErrorText error={new Error(SENTENCES.get(code) ?? "That didn't work. Try again later.")} />
  );
};
