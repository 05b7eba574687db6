import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import { contracts, implement, json, jsonBody, originOf, storageFailures } from "#kit/http";
import { newPasswordSchema } from "../../../domain/accounts/password.ts";
import type { AuthConfig } from "../../../infrastructure/auth/settings.ts";
import type { Routes } from "../../permit.ts";
import { currentPassword, proofFields, userFields, userJson } from "./account-schemas.ts";
import { confirmationFailures, accountErrors as errors, proofFailures } from "./errors.ts";
import { accountGrants } from "./grants.ts";
import { accountSection as section } from "./sections.ts";

const { id, username, role } = userFields;

const routes = (auth: AuthConfig) => {
  const newPassword = newPasswordSchema(auth.min_password_length);
  return contracts(section, {
    getMe: {
      method: "get",
      path: "/v1/me",
      summary: "See whose token this is",
      access: "read",
      responses: { 200: json("The caller.", z.object({ id, username, role }).openapi("Me")) },
      fails: [errors.UserNotFound],
    },
    deleteMe: {
      method: "delete",
      path: "/v1/me",
      summary: "Delete your account and all its data",
      access: "account",
      request: { body: jsonBody(z.strictObject(proofFields)) },
      responses: { 204: { description: "It is gone." } },
      // #region groups
      fails: [errors.LastAdmin, ...proofFailures, errors.LastOwner],
      // #else fails: [errors.LastAdmin, ...proofFailures],
      // #endregion
    },
    changePassword: {
      method: "post",
      path: "/v1/me/password",
      summary: "Change your password, and end your other logins",
      access: "account",
      request: { body: jsonBody(z.strictObject({ currentPassword, newPassword })) },
      responses: { 204: { description: "It is changed." } },
      fails: [errors.PasswordsDisabled, ...confirmationFailures],
    },
    resetPassword: {
      method: "post",
      path: "/v1/password-reset",
      summary: "Set a new password with a code from an admin",
      description: "Ends all the account's logins and personal tokens.",
      access: "public",
      request: { body: jsonBody(z.strictObject({ code: textSchema.trim(), newPassword })) },
      responses: { 204: { description: "It is set." } },
      fails: [
        errors.PasswordsDisabled,
        errors.InvalidResetCode,
        errors.Throttled,
        errors.HashingBusy,
        ...storageFailures,
      ],
    },
  });
};

export const meRoutes = (auth: AuthConfig): Routes<ReturnType<typeof routes>> =>
  implement(routes(auth), accountGrants, {
    async getMe(c, { me }) {
      const { id, username, role } = userJson(await me.get());
      return c.json({ id, username, role }, 200);
    },

    async deleteMe(c, { account }) {
      // #region two-step
      const { password, otp } = c.req.valid("json");
      await account.removeOwn(password, originOf(c).address, otp);
      // #else await account.removeOwn(c.req.valid("json").password, originOf(c).address);
      // #endregion
      return c.body(null, 204);
    },

    async changePassword(c, { account }) {
      await account.changePassword(c.req.valid("json"), originOf(c).address);
      return c.body(null, 204);
    },

    async resetPassword(c, { accounts }) {
      await accounts.resetPassword(c.req.valid("json"), originOf(c).address);
      return c.body(null, 204);
    },
  });
