import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import {
  contracts,
  formBody,
  implement,
  invalid,
  json,
  originOf,
  problemFrom,
  storageFailures,
} from "#kit/http";
import type { Routes } from "../../permit.ts";
import { credentialFields } from "./account-schemas.ts";
import { accountErrors as errors, loginFailures } from "./errors.ts";
import { accountGrants } from "./grants.ts";
import { loginSection as section } from "./sections.ts";

const SCOPE = "read write account";

const tokenRequest = z
  .object({
    grant_type: textSchema.meta({ enum: ["password", "refresh_token"] }),
    username: credentialFields.username.optional(),
    password: credentialFields.password.optional(),
    otp: credentialFields.otp,
    refresh_token: textSchema.optional(),
  })
  .openapi("TokenRequest");

const tokenAnswer = z
  .object({
    access_token: z.string(),
    token_type: z.literal("Bearer"),
    expires_in: z.int().meta({ example: 900 }),
    refresh_token: z.string().meta({ description: "Good for one refresh." }),
    scope: z.string().meta({ description: "Always that of a whole login.", example: SCOPE }),
  })
  .openapi("Tokens");

const publicKey = z.object({ kty: z.string(), kid: z.string(), alg: z.string(), use: z.string() });

const routes = contracts(section, {
  getTokens: {
    method: "post",
    path: "/oauth/token",
    summary: "Get an access token and a refresh token (RFC 6749)",
    description:
      "There are no registered clients: a `client_id` is ignored. So is a `scope`: the answer names the one granted. For less, make a personal token.",
    access: "public",
    request: { body: formBody(tokenRequest) },
    responses: { 200: json("The tokens.", tokenAnswer) },
    fails: [errors.InvalidRefreshToken, errors.UnsupportedGrant, ...loginFailures],
  },
  revokeToken: {
    method: "post",
    path: "/oauth/revoke",
    summary: "End the login or personal token that a token belongs to (RFC 7009)",
    access: "public",
    request: { body: formBody(z.object({ token: textSchema.min(1, "is required") })) },
    responses: { 200: { description: "The token no longer works, if it ever did." } },
    fails: storageFailures,
  },
  getPublicKeys: {
    method: "get",
    path: "/.well-known/jwks.json",
    summary: "Get the keys that verify this service's JWTs",
    access: "public",
    responses: {
      200: json(
        "A JWK Set.",
        z.object({ keys: z.array(publicKey.meta({ additionalProperties: true })) }).openapi("Keys"),
      ),
    },
  },
});

const required = (form: z.infer<typeof tokenRequest>, field: keyof typeof form): string => {
  const value = form[field];
  if (!value) throw invalid(field, "is required");
  return value;
};

export const oauthRoutes: Routes<typeof routes> = implement(routes, accountGrants, {
  async getTokens(c, { sessions }) {
    const form = c.req.valid("form");
    const grant = () => {
      switch (required(form, "grant_type")) {
        case "password": {
          const [username, password] = [required(form, "username"), required(form, "password")];
          return sessions.grant({ username, password, otp: form.otp }, originOf(c));
        }
        case "refresh_token":
          return sessions.refresh(required(form, "refresh_token"));
        default:
          throw problemFrom(errors, { kind: "UnsupportedGrant" });
      }
    };
    const { accessToken, expiresIn, refreshToken } = await grant();
    const answer: z.infer<typeof tokenAnswer> = {
      access_token: accessToken,
      token_type: "Bearer",
      expires_in: expiresIn,
      refresh_token: refreshToken,
      scope: SCOPE,
    };
    return c.json(answer, 200, { Pragma: "no-cache" });
  },

  async revokeToken(c, { authentication }) {
    await authentication.revoke(c.req.valid("form").token);
    return c.body(null, 200);
  },

  getPublicKeys: async (c, { signer }) => c.json({ keys: await signer.publicKeys() }, 200),
});
