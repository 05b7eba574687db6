import { hc } from "hono/client";
import type { App } from "tagger";
import { ROOT } from "../root.ts";
import { type Answer, type Api, ApiError, bodyOf, fetchOrThrow, isStatus } from "./answer.ts";
import { type ImportHints, type ImportReport, uploadFile } from "./upload.ts";

export type Me = Answer<Api["v1"]["me"]["$get"]>;

export type SessionState =
  | { status: "starting" }
  | { status: "unreachable"; error: Error }
  /** `expired` is the tab's previous user, if their login ended without a logout. */
  | { status: "out"; expired?: Me }
  /** `replaced` is the tab's previous user, if another tab has since logged in as someone else. */
  | { status: "in"; me: Me; replaced?: Me };

/** Sends the access token, and renews it when needed. */
type Client = {
  api: Api;
  upload: (
    file: Blob,
    hints?: ImportHints,
    onProgress?: (fraction: number) => void,
  ) => Promise<ImportReport>;
};

export type Session = Client & {
  /** Returns a client that passes each request's URL through `rewriteUrl`. */
  clientFor: (rewriteUrl: (address: string) => string) => Client;
  state: () => SessionState;
  subscribe: (onChange: () => void) => () => void;
  /** Continues an earlier login, using the refresh cookie. */
  resume: () => Promise<void>;
  logIn: (credentials: { username: string; password: string; otp?: string }) => Promise<void>;
  logOut: () => Promise<void>;
};

/** The client for public routes. It sends no token, and does not retry after a 401. */
export const anonymous: Api = hc<App>(ROOT, { fetch: fetchOrThrow });

/** Holds the short-lived access token, in memory only. The refresh token is an HttpOnly cookie. */
export const createSession = (): Session => {
  const listeners = new Set<() => void>();
  let state: SessionState = { status: "starting" };
  let token = "";
  let renewal: Promise<void> | undefined;

  const otherTabs = new BroadcastChannel("tagger login");

  const setState = (next: SessionState) => {
    state = next;
    for (const listener of listeners) listener();
  };

  const acceptToken = async ({ accessToken }: { accessToken: string }) => {
    const headers = { Authorization: `Bearer ${accessToken}` };
    const me = await bodyOf(anonymous.v1.me.$get({}, { headers }));
    const previous = state.status === "in" ? state.me : undefined;
    token = accessToken;
    if (me.id !== previous?.id) setState({ status: "in", me, replaced: previous });
    if (!previous) otherTabs.postMessage("logged in");
    // Another tab has logged in as someone else. Throwing stops the pending request, which would
    // otherwise be repeated in the new user's account.
    if (previous && me.id !== previous.id) throw new ApiError(401);
  };

  const renew = () => {
    renewal ??= bodyOf(anonymous.v1.session.refresh.$post({}))
      .catch((error: unknown) => {
        if (isStatus(error, 401) && state.status !== "out") {
          setState({ status: "out", expired: state.status === "in" ? state.me : undefined });
        }
        throw error;
      })
      .then(acceptToken)
      .finally(() => {
        renewal = undefined;
      });
    return renewal;
  };

  otherTabs.onmessage = () => {
    // If this fails, the tab just stays on its login page.
    if (state.status === "out") renew().catch(() => {});
  };

  const withToken = async <T>(send: (token: string) => Promise<T>): Promise<T> => {
    const used = token;
    try {
      return await send(used);
    } catch (error) {
      if (!isStatus(error, 401)) throw error;
      if (token === used) await renew();
      return send(token);
    }
  };

  const authorized: typeof fetch = (input, init) =>
    withToken((current) => {
      const headers = new Headers(init?.headers);
      headers.set("Authorization", `Bearer ${current}`);
      return fetchOrThrow(input, { ...init, headers });
    });

  const clientFor: Session["clientFor"] = (rewriteUrl) => {
    const send: typeof fetch = (address, init) => authorized(rewriteUrl(String(address)), init);
    return {
      api: hc<App>(ROOT, { fetch: send }),
      upload: (file, hints = {}, onProgress) => {
        const query = new URLSearchParams(Object.entries(hints).filter(([, value]) => value));
        const address = rewriteUrl(`${ROOT}v1/import?${query}`);
        return withToken((current) => uploadFile(address, current, file, onProgress));
      },
    };
  };

  return {
    ...clientFor((address) => address),
    clientFor,
    state: () => state,

    subscribe(onChange) {
      listeners.add(onChange);
      return () => listeners.delete(onChange);
    },

    resume: () =>
      renew().catch((error: Error) => {
        if (!isStatus(error, 401)) setState({ status: "unreachable", error });
      }),

    logIn: async (json) => acceptToken(await bodyOf(anonymous.v1.session.$post({ json }))),

    async logOut() {
      await anonymous.v1.session.$delete({});
      token = "";
      setState({ status: "out" });
    },
  };
};
