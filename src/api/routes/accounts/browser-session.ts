import { z } from "@hono/zod-openapi";
import { deleteCookie, getCookie } from "hono/cookie";
import {
  contracts,
  implement,
  json,
  jsonBody,
  originOf,
  publicPath,
  storageFailures,
} from "#kit/http";
import type { Routes } from "../../permit.ts";
import { credentialFields, exampleCredentials } from "./account-schemas.ts";
import { accountErrors as errors, loginFailures } from "./errors.ts";
import { accountGrants } from "./grants.ts";
import { loginSection as section } from "./sections.ts";
import { COOKIE, handOver, PATH, sessionSchema } from "./session-cookie.ts";

const started = json(
  "An access token. The refresh token is in an HttpOnly cookie, out of the reach of scripts.",
  sessionSchema,
);

const routes = contracts(section, {
  startSession: {
    method: "post",
    path: PATH,
    summary: "Log in from a page on this origin",
    access: "public",
    request: {
      body: jsonBody(z.strictObject(credentialFields).meta({ example: exampleCredentials })),
    },
    responses: { 200: started },
    fails: loginFailures,
  },
  refreshSession: {
    method: "post",
    path: `${PATH}/refresh`,
    summary: "Get a new access token by the cookie",
    access: "public",
    responses: { 200: started },
    fails: [errors.InvalidRefreshToken, ...storageFailures],
  },
  endSession: {
    method: "delete",
    path: PATH,
    summary: "End the cookie's login",
    access: "public",
    responses: { 204: { description: "The login and the cookie are gone." } },
    fails: storageFailures,
  },
});

export const browserSessionRoutes: Routes<typeof routes> = implement(routes, accountGrants, {
  startSession: async (c, { sessions }) =>
    c.json(handOver(c, await sessions.grant(c.req.valid("json"), originOf(c))), 200),

  refreshSession: async (c, { sessions }) =>
    c.json(handOver(c, await sessions.refresh(getCookie(c, COOKIE) ?? "")), 200),

  async endSession(c, { authentication }) {
    await authentication.revoke(getCookie(c, COOKIE) ?? "");
    deleteCookie(c, COOKIE, { path: publicPath(c, PATH) });
    return c.body(null, 204);
  },
});
