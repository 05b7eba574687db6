import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import type { Grant } from "../../../domain/accounts/sessions.ts";
import { contracts, json, jsonBody, storageFailures } from "../../contract.ts";
import type { AppEnv } from "../../env.ts";
import { originOf } from "../../origin.ts";
import { implement, type Routes } from "../../routes.ts";
import type { Services } from "../../services.ts";
import { credentialFields, exampleCredentials } from "./account-schemas.ts";

const COOKIE = "tagger_refresh";
const PATH = "/v1/session";
/** Browsers keep no cookie longer. */
const MAX_COOKIE_SECONDS = 400 * 86_400;

const tags = ["Logins"];

const started = json(
  "An access token. The refresh token is in an HttpOnly cookie, out of the reach of scripts.",
  z
    .object({ accessToken: z.string(), expiresIn: z.int().meta({ example: 900 }) })
    .openapi("Session"),
);

const routes = contracts({
  startSession: {
    method: "post",
    path: PATH,
    tags,
    summary: "Log in from a page on this origin",
    access: "public",
    request: {
      body: jsonBody(z.strictObject(credentialFields).meta({ example: exampleCredentials })),
    },
    responses: { 200: started },
    fails: ["WrongCredentials", "AccountDisabled", "Throttled", "HashingBusy", ...storageFailures],
  },
  refreshSession: {
    method: "post",
    path: `${PATH}/refresh`,
    tags,
    summary: "Get a new access token by the cookie",
    access: "public",
    responses: { 200: started },
    fails: ["InvalidRefreshToken", ...storageFailures],
  },
  endSession: {
    method: "delete",
    path: PATH,
    tags,
    summary: "End the cookie's login",
    access: "public",
    responses: { 204: { description: "The login and the cookie are gone." } },
    fails: storageFailures,
  },
});

// Other sites can't use the cookie: it is SameSite=Strict, and CORS never allows credentials.
const handOver = (c: Context<AppEnv>, { refreshToken, ...visible }: Grant) => {
  setCookie(c, COOKIE, refreshToken, {
    path: PATH,
    httpOnly: true,
    sameSite: "Strict",
    secure: ["origin", "x-forwarded-proto"].some((name) => c.req.header(name)?.startsWith("https")),
    maxAge: Math.min(c.get("runtime").config.auth.refresh_token_seconds, MAX_COOKIE_SECONDS),
  });
  return c.json(visible, 200);
};

export const browserSessionRoutes = ({
  sessions,
  authentication,
}: Services): Routes<typeof routes> =>
  implement(routes, {
    startSession: async (c) => handOver(c, await sessions.grant(c.req.valid("json"), originOf(c))),

    refreshSession: async (c) => handOver(c, await sessions.refresh(getCookie(c, COOKIE) ?? "")),

    async endSession(c) {
      await authentication.revoke(getCookie(c, COOKIE) ?? "");
      deleteCookie(c, COOKIE, { path: PATH });
      return c.body(null, 204);
    },
  });
