import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import {
  contracts,
  idParameter,
  implement,
  json,
  jsonBody,
  originOf,
  pageParameters,
  pageSchema,
  readPageById,
  timeSchema,
  uuidSchema,
} from "#kit/http";
import type { StoredIdentity } from "../../../domain/outside-login/identity.ts";
import type { Routes } from "../../permit.ts";
import { proofFields } from "../accounts/account-schemas.ts";
import { proofFailures } from "../accounts/errors.ts";
import { keepSecret } from "./cookie.ts";
import { outsideErrors as errors } from "./errors.ts";
import { outsideGrants } from "./grants.ts";
import { section } from "./section.ts";

const identitySchema = z
  .object({ id: uuidSchema, provider: z.string(), subject: z.string(), createdAt: timeSchema })
  .openapi("Identity");

const identityJson = ({ id, value: { provider, subject, createdAt } }: StoredIdentity) => ({
  id,
  provider,
  subject,
  createdAt,
});

const routes = contracts(section, {
  linkIdentity: {
    method: "post",
    path: "/v1/me/identities",
    summary: "Begin to link an identity at a provider",
    access: "account",
    request: {
      body: jsonBody(z.strictObject({ provider: textSchema, ...proofFields })),
    },
    responses: {
      200: json(
        "Where to go. It works only with the cookie of this answer.",
        z.object({ url: z.string() }),
      ),
    },
    fails: [errors.ProviderNotFound, errors.ProviderFailed, ...proofFailures],
  },
  listIdentities: {
    method: "get",
    path: "/v1/me/identities",
    summary: "List your linked identities",
    access: "account",
    request: { query: z.strictObject(pageParameters) },
    responses: {
      200: json("A page, oldest first.", pageSchema(identitySchema).openapi("IdentityPage")),
    },
  },
  unlinkIdentity: {
    method: "delete",
    path: "/v1/me/identities/{id}",
    summary: "Unlink an identity, and end your other logins",
    access: "account",
    request: { params: idParameter<"Identity">() },
    responses: { 204: { description: "It no longer logs in to this account." } },
    fails: [errors.IdentityNotFound, errors.LastWayIn],
  },
});

export const identityRoutes: Routes<typeof routes> = implement(routes, outsideGrants, {
  async linkIdentity(c, { beginLink }) {
    const { url, secret } = await beginLink(c.req.valid("json"), originOf(c).address);
    keepSecret(c, secret);
    return c.json({ url }, 200);
  },

  async listIdentities(c, { identities }) {
    const page = await readPageById("Identity", c.req.valid("query"), identities.list);
    return c.json({ ...page, items: page.items.map(identityJson) }, 200);
  },

  async unlinkIdentity(c, { unlink }) {
    await unlink(c.req.valid("param").id);
    return c.body(null, 204);
  },
});
