import { z } from "@hono/zod-openapi";
import type { CoreDependencies } from "../../../domain/dependencies.ts";
import { bearerToken } from "../../access/guard.ts";
import { contracts, json, storageFailures } from "../../contract/contract.ts";
import { readPageById } from "../../contract/cursor.ts";
import { implement, type Routes } from "../../contract/routes.ts";
import {
  idParameter,
  pageParameters,
  pageSchema,
  timeSchema,
  uuidSchema,
} from "../../contract/schemas.ts";
import { coreErrors } from "../../problems/core-errors.ts";
import { accountErrors as errors } from "./errors.ts";
import { accountGrants } from "./grants.ts";
import { loginSection as section } from "./sections.ts";

const login = z
  .object({
    id: uuidSchema,
    createdAt: timeSchema,
    expiresAt: timeSchema,
    address: z.string().meta({ example: "203.0.113.7" }),
    userAgent: z.string().meta({ example: "curl/8.5.0" }),
    current: z.boolean().meta({ description: "Whether this request belongs to it." }),
  })
  .openapi("Login");

const { MissingToken, InvalidToken, ExpiredToken, OwnerGone, Forbidden } = coreErrors;

const routes = contracts({
  logout: {
    method: "post",
    path: "/v1/logout",
    section,
    summary: "End this login",
    description: "Needs a login, not a personal token. Its token may have expired.",
    // The guard would turn an expired token away, and leave its login standing.
    access: "public",
    security: [{ bearer: ["account"] }, { password: [] }],
    responses: { 204: { description: "Its tokens no longer work." } },
    fails: [MissingToken, InvalidToken, ExpiredToken, OwnerGone, Forbidden, ...storageFailures],
  },
  listLogins: {
    method: "get",
    path: "/v1/me/logins",
    section,
    summary: "List your logins",
    access: "account",
    request: { query: z.strictObject(pageParameters) },
    responses: { 200: json("A page, oldest first.", pageSchema(login).openapi("LoginPage")) },
  },
  endLogin: {
    method: "delete",
    path: "/v1/me/logins/{id}",
    section,
    summary: "End one of your logins",
    access: "account",
    request: { params: idParameter<"Login">() },
    responses: { 204: { description: "Its tokens no longer work." } },
    fails: [errors.LoginNotFound],
  },
});

export const loginRoutes: Routes<typeof routes, CoreDependencies> = implement(
  routes,
  accountGrants,
  {
    async logout(c, { authentication }) {
      await authentication.logOut(bearerToken(c));
      return c.body(null, 204);
    },

    async listLogins(c, { caller, logins }) {
      const page = await readPageById("Login", c.req.valid("query"), logins.list);
      const items = page.items.map(
        ({ id, value: { createdAt, expiresAt, address, userAgent } }) => ({
          id,
          createdAt,
          expiresAt,
          address,
          userAgent,
          current: id === caller.loginId,
        }),
      );
      return c.json({ ...page, items }, 200);
    },

    async endLogin(c, { logins }) {
      await logins.remove(c.req.valid("param").id);
      return c.body(null, 204);
    },
  },
);
