import { z } from "@hono/zod-openapi";
import { instantSchema, labelSchema, now } from "#kit/domain";
import {
  contracts,
  idParameter,
  implement,
  json,
  jsonBody,
  pageParameters,
  pageSchema,
  readPageById,
  timeSchema,
  uuidSchema,
} from "#kit/http";
import type { StoredPersonalToken } from "../../../domain/accounts/personal-token.ts";
import type { Routes } from "../../permit.ts";
import { accountErrors as errors } from "./errors.ts";
import { accountGrants } from "./grants.ts";

const section = { name: "Personal tokens", description: "Long-lived tokens for scripts." };
const scope = z.enum(["read", "write"]);

const tokenFields = {
  id: uuidSchema,
  name: z.string().meta({ example: "nightly export" }),
  scope,
  createdAt: timeSchema,
  expiresAt: timeSchema.nullable(),
  lastUsedAt: timeSchema.nullable(),
};

const tokenJson = ({ id, value }: StoredPersonalToken) => {
  const { name, scope, createdAt, expiresAt, lastUsedAt } = value;
  return { id, name, scope, createdAt, expiresAt, lastUsedAt };
};

const tokenRequest = z
  .strictObject({
    name: labelSchema(128),
    scope,
    expiresAt: instantSchema.refine((time) => time > now(), "must be in the future").nullish(),
  })
  .openapi("PersonalTokenRequest", { example: { name: "nightly export", scope: "read" } });

const routes = contracts(section, {
  createPersonalToken: {
    method: "post",
    path: "/v1/me/tokens",
    summary: "Make a token for a script",
    access: "account",
    request: { body: jsonBody(tokenRequest) },
    responses: {
      201: json(
        "The token. Its secret, `token`, is shown only this once.",
        z.object({ ...tokenFields, token: z.string() }).openapi("NewPersonalToken"),
      ),
    },
  },
  listPersonalTokens: {
    method: "get",
    path: "/v1/me/tokens",
    summary: "List your personal tokens",
    access: "account",
    request: { query: z.strictObject(pageParameters) },
    responses: {
      200: json(
        "A page, oldest first.",
        pageSchema(z.object(tokenFields).openapi("PersonalToken")).openapi("PersonalTokenPage"),
      ),
    },
  },
  deletePersonalToken: {
    method: "delete",
    path: "/v1/me/tokens/{id}",
    summary: "Take a personal token back",
    access: "account",
    request: { params: idParameter<"PersonalToken">() },
    responses: { 204: { description: "It no longer works." } },
    fails: [errors.PersonalTokenNotFound],
  },
});

export const personalTokenRoutes: Routes<typeof routes> = implement(routes, accountGrants, {
  async createPersonalToken(c, { issueToken }) {
    const { name, scope, expiresAt = null } = c.req.valid("json");
    const { secret, token } = await issueToken({ name, scope, expiresAt });
    return c.json({ ...tokenJson(token), token: secret }, 201);
  },

  async listPersonalTokens(c, { personalTokens }) {
    const page = await readPageById("PersonalToken", c.req.valid("query"), personalTokens.list);
    return c.json({ ...page, items: page.items.map(tokenJson) }, 200);
  },

  async deletePersonalToken(c, { personalTokens }) {
    await personalTokens.remove(c.req.valid("param").id);
    return c.body(null, 204);
  },
});
