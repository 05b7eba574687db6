import { z } from "@hono/zod-openapi";
import { deleteCookie, getCookie } from "hono/cookie";
import type { CoreDependencies } from "../../../domain/dependencies.ts";
import { originOf } from "../../access/origin.ts";
import { contracts, json, jsonBody, storageFailures } from "../../contract/contract.ts";
import { implement, type Routes } from "../../contract/routes.ts";
import { credentialFields, exampleCredentials } from "./account-schemas.ts";
import { accountErrors as errors } from "./errors.ts";
import { accountGrants } from "./grants.ts";
import { loginSection as section } from "./sections.ts";
import { COOKIE, handOver, PATH, sessionSchema } from "./session-cookie.ts";

const started = json(
  "An access token. The refresh token is in an HttpOnly cookie, out of the reach of scripts.",
  sessionSchema,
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

export const browserSessionRoutes: Routes<typeof routes, CoreDependencies> = implement(
  routes,
  accountGrants,
  {
    startSession: async (c, { sessions }) =>
      c.json(handOver(c, await sessions.grant(c.req.valid("json"), originOf(c))), 200),

    refreshSession: async (c, { sessions }) =>
      c.json(handOver(c, await sessions.refresh(getCookie(c, COOKIE) ?? "")), 200),

    async endSession(c, { authentication }) {
      await authentication.revoke(getCookie(c, COOKIE) ?? "");
      deleteCookie(c, COOKIE, { path: PATH });
      return c.body(null, 204);
    },
  },
);
