import { z } from "@hono/zod-openapi";
import { newPasswordSchema } from "../../../domain/accounts/password.ts";
import { textSchema } from "../../../domain/text.ts";
import type { AuthConfig } from "../../../infrastructure/config/schema.ts";
import { contracts, json, jsonBody, storageFailures } from "../../contract.ts";
import { originOf } from "../../origin.ts";
import { implement, type Routes } from "../../routes.ts";
import type { Services } from "../../services.ts";
import { credentialFields, userFields, userJson } from "./account-schemas.ts";

const tags = ["Account"];
const { password } = credentialFields;
const { id, username, role } = userFields;
const confirmationFailures = ["WrongPassword", "UserNotFound", "Throttled", "HashingBusy"] as const;

const routes = (config: AuthConfig) => {
  const newPassword = newPasswordSchema(config.min_password_length);
  return contracts({
    getMe: {
      method: "get",
      path: "/v1/me",
      tags,
      summary: "See whose token this is",
      access: "read",
      responses: { 200: json("The caller.", z.object({ id, username, role }).openapi("Me")) },
      fails: ["UserNotFound"],
    },
    deleteMe: {
      method: "delete",
      path: "/v1/me",
      tags,
      summary: "Delete your account and all its data",
      access: "account",
      request: { body: jsonBody(z.strictObject({ password })) },
      responses: { 204: { description: "It is gone." } },
      fails: ["LastAdmin", ...confirmationFailures],
    },
    changePassword: {
      method: "post",
      path: "/v1/me/password",
      tags,
      summary: "Change your password, and end your other logins",
      access: "account",
      request: { body: jsonBody(z.strictObject({ currentPassword: password, newPassword })) },
      responses: { 204: { description: "It is changed." } },
      fails: confirmationFailures,
    },
    resetPassword: {
      method: "post",
      path: "/v1/password-reset",
      tags,
      summary: "Set a new password with a code from an admin",
      description: "Ends all the account's logins and personal tokens.",
      access: "public",
      request: { body: jsonBody(z.strictObject({ code: textSchema.trim(), newPassword })) },
      responses: { 204: { description: "It is set." } },
      fails: ["InvalidResetCode", "Throttled", "HashingBusy", ...storageFailures],
    },
  });
};

export const meRoutes = (
  { users, accounts }: Services,
  config: AuthConfig,
): Routes<ReturnType<typeof routes>> =>
  implement(routes(config), {
    async getMe(c) {
      const { id, username, role } = userJson(await users.get(c.get("caller").userId));
      return c.json({ id, username, role }, 200);
    },

    async deleteMe(c) {
      await accounts.removeOwn(c.get("caller"), c.req.valid("json").password, originOf(c).address);
      return c.body(null, 204);
    },

    async changePassword(c) {
      await accounts.changePassword(c.get("caller"), c.req.valid("json"), originOf(c).address);
      return c.body(null, 204);
    },

    async resetPassword(c) {
      await accounts.resetPassword(c.req.valid("json"), originOf(c).address);
      return c.body(null, 204);
    },
  });
