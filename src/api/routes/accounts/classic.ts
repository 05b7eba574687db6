import { z } from "@hono/zod-openapi";
import { newPasswordSchema } from "../../../domain/accounts/password.ts";
import { usernameSchema } from "../../../domain/accounts/user.ts";
import type { AuthConfig } from "../../../infrastructure/config/schema.ts";
import { contracts, json, jsonBody, storageFailures } from "../../contract.ts";
import { originOf } from "../../origin.ts";
import { implement, type Routes } from "../../routes.ts";
import { uuidSchema } from "../../schemas.ts";
import type { Services } from "../../services.ts";
import { credentialFields, exampleCredentials as example } from "./account-schemas.ts";

const routes = (config: AuthConfig) =>
  contracts({
    register: {
      method: "post",
      path: "/register",
      tags: ["Classic"],
      summary: "Create an account",
      access: "public",
      request: {
        body: jsonBody(
          z
            .object({
              username: usernameSchema,
              password: newPasswordSchema(config.min_password_length),
            })
            .openapi("Registration", { example }),
        ),
      },
      responses: { 200: json("The new user's id.", uuidSchema) },
      fails: [
        "DuplicateUserName",
        "RegistrationClosed",
        "Throttled",
        "HashingBusy",
        ...storageFailures,
      ],
    },
    login: {
      method: "post",
      path: "/login",
      tags: ["Classic"],
      summary: "Get a token",
      access: "public",
      request: {
        body: jsonBody(z.object(credentialFields).openapi("Credentials", { example })),
      },
      responses: {
        200: json("A JWT, good for 24 hours.", z.string().meta({ example: "eyJhbGciOiJF…" })),
      },
      fails: [
        "WrongCredentials",
        "AccountDisabled",
        "Throttled",
        "HashingBusy",
        ...storageFailures,
      ],
    },
  });

export const classicAccountRoutes = (
  { accounts, sessions }: Services,
  config: AuthConfig,
): Routes<ReturnType<typeof routes>> =>
  implement(routes(config), {
    async register(c) {
      const user = await accounts.register(c.req.valid("json"), originOf(c).address);
      return c.json(user.id, 200);
    },

    login: async (c) => c.json(await sessions.logIn(c.req.valid("json"), originOf(c)), 200),
  });
