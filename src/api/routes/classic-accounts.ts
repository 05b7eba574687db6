import { z } from "@hono/zod-openapi";
import { newPasswordSchema } from "../../domain/password.ts";
import { textSchema } from "../../domain/text.ts";
import { usernameSchema } from "../../domain/user.ts";
import type { AuthConfig } from "../../infrastructure/config/schema.ts";
import { contracts, json, jsonBody, storageFailures } from "../contract.ts";
import { implement, type Routes } from "../routes.ts";
import { uuidSchema } from "../schemas.ts";
import type { Services } from "../services.ts";

const example = { username: "demo", password: "correct horse" };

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
      fails: ["DuplicateUserName", "HashingBusy", ...storageFailures],
    },
    login: {
      method: "post",
      path: "/login",
      tags: ["Classic"],
      summary: "Get a token",
      access: "public",
      request: {
        // No limits here: an adopted account may be beyond them.
        body: jsonBody(
          z
            .object({ username: textSchema, password: textSchema })
            .openapi("Credentials", { example }),
        ),
      },
      responses: {
        200: json("A JWT, good for 24 hours.", z.string().meta({ example: "eyJhbGciOiJF…" })),
      },
      fails: ["WrongCredentials", "HashingBusy", ...storageFailures],
    },
  });

export const classicAccountRoutes = (
  { authentication }: Services,
  config: AuthConfig,
): Routes<ReturnType<typeof routes>> =>
  implement(routes(config), {
    async register(c) {
      const { username, password } = c.req.valid("json");
      return c.json(await authentication.register(username, password), 200);
    },

    async login(c) {
      const { username, password } = c.req.valid("json");
      return c.json(await authentication.logIn(username, password), 200);
    },
  });
