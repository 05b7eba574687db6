import { z } from "@hono/zod-openapi";
import {
  contracts,
  idParameter,
  implement,
  json,
  kitErrors,
  pageParameters,
  pageSchema,
  readPageById,
  storageFailures,
  timeSchema,
  uuidSchema,
} from "#kit/http";
import { bearerOf } from "../../guard.ts";
import type { Routes } from "../../permit.ts";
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

const { MissingToken, OwnerGone } = errors;
const { InvalidToken, ExpiredToken, Forbidden } = kitErrors;

const routes = contracts(section, {
  logout: {
    method: "post",
    path: "/v1/logout",
    summary: "End this login",
    description: "Needs a login, not a personal token. Its token may have expired.",
    // Public, because the guard would refuse an expired token, whose login must still be ended.
    access: "public",
    security: [{ bearer: ["account"] }, { password: [] }],
    responses: { 204: { description: "Its tokens no longer work." } },
    fails: [MissingToken, InvalidToken, ExpiredToken, OwnerGone, Forbidden, ...storageFailures],
  },
  listLogins: {
    method: "get",
    path: "/v1/me/logins",
    summary: "List your logins",
    access: "account",
    request: { query: z.strictObject(pageParameters) },
    responses: { 200: json("A page, oldest first.", pageSchema(login).openapi("LoginPage")) },
  },
  endLogin: {
    method: "delete",
    path: "/v1/me/logins/{id}",
    summary: "End one of your logins",
    access: "account",
    request: { params: idParameter<"Login">() },
    responses: { 204: { description: "Its tokens no longer work." } },
    fails: [errors.LoginNotFound],
  },
});

export const loginRoutes: Routes<typeof routes> = implement(routes, accountGrants, {
  async logout(c, { authentication }) {
    await authentication.logOut(bearerOf(c).token);
    return c.body(null, 204);
  },

  async listLogins(c, { logins }, { caller }) {
    const page = await readPageById("Login", c.req.valid("query"), logins.list);
    const items = page.items.map(({ id, value }) => {
      const { createdAt, expiresAt, address, userAgent } = value;
      return { id, createdAt, expiresAt, address, userAgent, current: id === caller.loginId };
    });
    return c.json({ ...page, items }, 200);
  },

  async endLogin(c, { logins }) {
    await logins.remove(c.req.valid("param").id);
    return c.body(null, 204);
  },
});
