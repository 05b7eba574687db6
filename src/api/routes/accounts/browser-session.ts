import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import type { Grant } from "../../../domain/accounts/sessions.ts";
import type { CoreDependencies } from "../../../domain/dependencies.ts";
import { PREFIX } from "../../../infrastructure/project.ts";
import { originOf } from "../../access/origin.ts";
import { contracts, json, jsonBody, storageFailures } from "../../contract/contract.ts";
import { implement, type Routes } from "../../contract/routes.ts";
import type { AppEnv } from "../../env.ts";
import { credentialFields, exampleCredentials } from "./account-schemas.ts";
import { accountErrors as errors } from "./errors.ts";
import { accountGrants } from "./grants.ts";
import { loginSection as section } from "./sections.ts";

const COOKIE = `${PREFIX}refresh`;
const PATH = "/v1/session";
/** Browsers keep no cookie longer. */
const MAX_COOKIE_SECONDS = 400 * 86_400;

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
    section,
    summary: "Log in from a page on this origin",
    access: "public",
    request: {
      body: jsonBody(z.strictObject(credentialFields).meta({ example: exampleCredentials })),
    },
    responses: { 200: started },
    fails: [
      errors.WrongCredentials,
      errors.AccountDisabled,
      errors.Throttled,
      errors.HashingBusy,
      ...storageFailures,
    ],
  },
  refreshSession: {
    method: "post",
    path: `${PATH}/refresh`,
    section,
    summary: "Get a new access token by the cookie",
    access: "public",
    responses: { 200: started },
    fails: [errors.InvalidRefreshToken, ...storageFailures],
  },
  endSession: {
    method: "delete",
    path: PATH,
    section,
    summary: "End the cookie's login",
    access: "public",
    responses: { 204: { description: "The login and the cookie are gone." } },
    fails: storageFailures,
  },
});

const cameOverHttps = ({ req }: Context): boolean =>
  ["origin", "x-forwarded-proto"].some((name) => /^https/i.test(req.header(name) ?? "")) ||
  /(^|[;,\s])proto="?https/i.test(req.header("forwarded") ?? "");

// Other sites can't use the cookie: it is SameSite=Strict, and CORS never allows credentials.
const handOver = (c: Context<AppEnv>, { refreshToken, ...visible }: Grant) => {
  setCookie(c, COOKIE, refreshToken, {
    path: PATH,
    httpOnly: true,
    sameSite: "Strict",
    secure: cameOverHttps(c),
    maxAge: Math.min(c.get("runtime").config.auth.refresh_token_seconds, MAX_COOKIE_SECONDS),
  });
  return c.json(visible, 200);
};

export const browserSessionRoutes: Routes<typeof routes, CoreDependencies> = implement(
  routes,
  accountGrants,
  {
    startSession: async (c, { sessions }) =>
      handOver(c, await sessions.grant(c.req.valid("json"), originOf(c))),

    refreshSession: async (c, { sessions }) =>
      handOver(c, await sessions.refresh(getCookie(c, COOKIE) ?? "")),

    async endSession(c, { authentication }) {
      await authentication.revoke(getCookie(c, COOKIE) ?? "");
      deleteCookie(c, COOKIE, { path: PATH });
      return c.body(null, 204);
    },
  },
);
