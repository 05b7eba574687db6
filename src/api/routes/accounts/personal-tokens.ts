import { z } from "@hono/zod-openapi";
import {
  newPersonalToken,
  type StoredPersonalToken,
} from "../../../domain/accounts/personal-token.ts";
import { instantSchema, now } from "../../../domain/instant.ts";
import { filledTextSchema } from "../../../domain/text.ts";
import { contracts, json, jsonBody } from "../../contract.ts";
import { readPageById } from "../../cursor.ts";
import { implement, type Routes } from "../../routes.ts";
import { idParameter, pageParameters, pageSchema, timeSchema, uuidSchema } from "../../schemas.ts";
import type { Services } from "../../services.ts";

const tags = ["Personal tokens"];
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
    name: filledTextSchema(128),
    scope,
    expiresAt: instantSchema.refine((time) => time > now(), "must be in the future").nullish(),
  })
  .openapi("PersonalTokenRequest", { example: { name: "nightly export", scope: "read" } });

const routes = contracts({
  createPersonalToken: {
    method: "post",
    path: "/v1/me/tokens",
    tags,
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
    tags,
    summary: "List your personal tokens",
    access: "account",
    request: { query: z.strictObject(pageParameters) },
    responses: {
      200: json(
        "A page, oldest first.",
        pageSchema(z.object(tokenFields).openapi("PersonalToken")).openapi("PersonalTokenPage"),
      ),
    },
    fails: ["InvalidCursor"],
  },
  deletePersonalToken: {
    method: "delete",
    path: "/v1/me/tokens/{id}",
    tags,
    summary: "Take a personal token back",
    access: "account",
    request: { params: idParameter<"PersonalToken">() },
    responses: { 204: { description: "It no longer works." } },
    fails: ["PersonalTokenNotFound"],
  },
});

export const personalTokenRoutes = ({ personalTokens }: Services): Routes<typeof routes> =>
  implement(routes, {
    async createPersonalToken(c) {
      const { userId } = c.get("caller");
      const { name, scope, expiresAt = null } = c.req.valid("json");
      const { secret, token } = newPersonalToken({ userId, name, scope, expiresAt });
      await personalTokens.add(token);
      return c.json({ ...tokenJson(token), token: secret }, 201);
    },

    async listPersonalTokens(c) {
      const page = await readPageById("PersonalToken", c.req.valid("query"), (range) =>
        personalTokens.list(c.get("caller").userId, range),
      );
      return c.json({ ...page, items: page.items.map(tokenJson) }, 200);
    },

    async deletePersonalToken(c) {
      await personalTokens.remove(c.get("caller").userId, c.req.valid("param").id);
      return c.body(null, 204);
    },
  });
