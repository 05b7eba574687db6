import { z } from "@hono/zod-openapi";
import { newPasswordSchema } from "../../../domain/accounts/password.ts";
import { usernameSchema } from "../../../domain/accounts/user.ts";
import type { CoreDependencies } from "../../../domain/dependencies.ts";
import type { CoreConfig } from "../../../infrastructure/config/settings.ts";
import { originOf } from "../../access/origin.ts";
import { contracts, json, jsonBody, storageFailures } from "../../contract/contract.ts";
import { implement, type Routes } from "../../contract/routes.ts";
import { uuidSchema } from "../../contract/schemas.ts";
import { credentialFields, exampleCredentials as example } from "./account-schemas.ts";
import { accountErrors as errors } from "./errors.ts";
import { accountGrants } from "./grants.ts";
import { accountSection, loginSection } from "./sections.ts";

const waysInSchema = z.looseObject({ registration: z.enum(["open", "closed"]) });

const routes = ({ auth }: CoreConfig) =>
  contracts({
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
        errors.Throttled,
        errors.HashingBusy,
        ...storageFailures,
      ],
    },
    getWaysIn: {
      method: "get",
      path: "/v1/auth",
      section: loginSection,
      summary: "See which ways in there are",
      access: "public",
      responses: { 200: json("What a login page may offer.", waysInSchema) },
    },
    login: {
      method: "post",
      path: "/login",
      section: loginSection,
      summary: "Get a token",
      access: "public",
      request: {
        body: jsonBody(z.object(credentialFields).openapi("Credentials", { example })),
      },
      responses: {
        200: json("A JWT, good for 24 hours.", z.string().meta({ example: "eyJhbGciOiJF…" })),
      },
      fails: [
        errors.WrongCredentials,
        errors.AccountDisabled,
        errors.Throttled,
        errors.HashingBusy,
        ...storageFailures,
      ],
    },
  });

export const registrationRoutes: Routes<ReturnType<typeof routes>, CoreDependencies> = implement(
  routes,
  accountGrants,
  {
    async register(c, { accounts }) {
      const user = await accounts.register(c.req.valid("json"), originOf(c).address);
      return c.json(user.id, 200);
    },

    async getWaysIn(c, { waysIn }) {
      const { registration } = c.get("runtime").config.auth;
      return c.json({ registration, ...(await waysIn.describe()) }, 200);
    },

    login: async (c, { sessions }) =>
      c.json(await sessions.logIn(c.req.valid("json"), originOf(c)), 200),
  },
);
