import { ROOT } from "../../root.ts";
import { tryStorage } from "../../storage.ts";

/** The parameter in which the server says why a login through a provider failed. */
export const FAILURE_PARAMETER = "login_error";

const KEY = `tagger return to ${ROOT}`;

/**
 * Starts a login at a provider. The server redirects back to the start page, so the tab remembers
 * the current address, which may hold an invitation or a captured link.
 */
export const leaveForProvider = (id: string): void => {
  tryStorage(() => sessionStorage.setItem(KEY, location.href));
  location.assign(`${ROOT}v1/auth/${id}/start`);
};

/**
 * Restores the address that `leaveForProvider` remembered. Call it before anything reads the URL.
 */
export const returnFromProvider = (): void =>
  tryStorage(() => {
    const left = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    const failure = new URLSearchParams(location.search).get(FAILURE_PARAMETER);
    const isBack = location.pathname === ROOT && (failure || !location.search);
    if (!left || !isBack) return;
    const address = new URL(left);
    if (failure) address.searchParams.set(FAILURE_PARAMETER, failure);
    history.replaceState(null, "", address);
  });
