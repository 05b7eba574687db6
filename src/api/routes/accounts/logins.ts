import { z } from "@hono/zod-openapi";
import { contracts, json } from "../../contract.ts";
import { readPageById } from "../../cursor.ts";
import { bearerToken } from "../../middleware/guard.ts";
import { implement, type Routes } from "../../routes.ts";
import { idParameter, pageParameters, pageSchema, timeSchema, uuidSchema } from "../../schemas.ts";
import type { Services } from "../../services.ts";

const tags = ["Logins"];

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

const routes = contracts({
  logout: {
    method: "post",
    path: "/v1/logout",
    tags,
    summary: "End this login",
    access: "account",
    responses: { 204: { description: "Its tokens no longer work." } },
  },
  listLogins: {
    method: "get",
    path: "/v1/me/logins",
    tags,
    summary: "List your logins",
    access: "account",
    request: { query: z.strictObject(pageParameters) },
    responses: { 200: json("A page, oldest first.", pageSchema(login).openapi("LoginPage")) },
    fails: ["InvalidCursor"],
  },
  endLogin: {
    method: "delete",
    path: "/v1/me/logins/{id}",
    tags,
    summary: "End one of your logins",
    access: "account",
    request: { params: idParameter<"Login">() },
    responses: { 204: { description: "Its tokens no longer work." } },
    fails: ["LoginNotFound"],
  },
});

export const loginRoutes = ({ logins, authentication }: Services): Routes<typeof routes> =>
  implement(routes, {
    async logout(c) {
      await authentication.revoke(bearerToken(c));
      return c.body(null, 204);
    },

    async listLogins(c) {
      const { userId, loginId } = c.get("caller");
      const page = await readPageById("Login", c.req.valid("query"), (range) =>
        logins.list(userId, range),
      );
      const items = page.items.map(
        ({ id, value: { createdAt, expiresAt, address, userAgent } }) => ({
          id,
          createdAt,
          expiresAt,
          address,
          userAgent,
          current: id === loginId,
        }),
      );
      return c.json({ ...page, items }, 200);
    },

    async endLogin(c) {
      await logins.remove(c.get("caller").userId, c.req.valid("param").id);
      return c.body(null, 204);
    },
  });
