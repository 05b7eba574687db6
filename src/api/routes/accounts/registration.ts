import { z } from "@hono/zod-openapi";
import {
  contracts,
  implement,
  json,
  jsonBody,
  originOf,
  storageFailures,
  uuidSchema,
} from "#kit/http";
import { newPasswordSchema } from "../../../domain/accounts/password.ts";
import { usernameSchema } from "../../../domain/accounts/user.ts";
import type { AuthConfig } from "../../../infrastructure/auth/settings.ts";
import type { Routes } from "../../permit.ts";
import { credentialFields, exampleCredentials as example } from "./account-schemas.ts";
import { accountErrors as errors, loginFailures } from "./errors.ts";
import { accountGrants } from "./grants.ts";
import { accountSection, loginSection } from "./sections.ts";

const loginMethodsSchema = z.looseObject({
  passwords: z.boolean().meta({ description: "Whether passwords and mailed codes log in." }), // #only outside-login
  registration: z.enum(["open", "closed"]),
  providers: z.array(z.object({ id: z.string(), label: z.string() })), // #only outside-login
  mail: z.boolean().meta({ description: "Whether codes can be mailed." }), // #only mail
});

const routes = (auth: AuthConfig) =>
  contracts(loginSection, {
    register: {
      method: "post",
      path: "/register",
      section: accountSection,
      summary: "Create an account",
      access: "public",
      request: {
        body: jsonBody(
          z
            .object({
              username: usernameSchema,
              password: newPasswordSchema(auth.min_password_length),
            })
            .openapi("Registration", { example }),
        ),
      },
      responses: { 200: json("The new user's id.", uuidSchema) },
      fails: [
        errors.DuplicateUserName,
        errors.RegistrationClosed,
        errors.PasswordsDisabled,
        errors.Throttled,
        errors.HashingBusy,
        ...storageFailures,
      ],
    },
    getWaysIn: {
      method: "get",
      path: "/v1/auth",
      summary: "See which ways in there are",
      access: "public",
      responses: { 200: json("What a login page may offer.", loginMethodsSchema) },
    },
    login: {
      method: "post",
      path: "/login",
      summary: "Get a token",
      access: "public",
      request: {
        body: jsonBody(z.object(credentialFields).openapi("Credentials", { example })),
      },
      responses: {
        200: json("A JWT, good for 24 hours.", z.string().meta({ example: "eyJhbGciOiJF…" })),
      },
      fails: loginFailures,
    },
  });

export const registrationRoutes = (auth: AuthConfig): Routes<ReturnType<typeof routes>> =>
  implement(routes(auth), accountGrants, {
    async register(c, { accounts }) {
      const user = await accounts.register(c.req.valid("json"), originOf(c).address);
      return c.json(user.id, 200);
    },

    getWaysIn: async (c, { loginMethods }) => c.json(await loginMethods.describe(), 200),

    login: async (c, { sessions }) =>
      c.json(await sessions.logIn(c.req.valid("json"), originOf(c)), 200),
  });
