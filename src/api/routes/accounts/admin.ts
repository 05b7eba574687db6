import { z } from "@hono/zod-openapi";
import {
  contracts,
  idParameter,
  implement,
  json,
  jsonBody,
  optionalJsonBody,
  pageParameters,
  pageSchema,
  readPageById,
  timeSchema,
} from "#kit/http";
import type { AccessSummary } from "../../../domain/accounts/access-summary.ts";
import { newPasswordSchema } from "../../../domain/accounts/password.ts";
import { ROLES, usernameSchema } from "../../../domain/accounts/user.ts";
import type { AuthConfig } from "../../../infrastructure/auth/settings.ts";
import type { Routes } from "../../permit.ts";
import { exampleCredentials, userFields, userJson } from "./account-schemas.ts";
import { accountErrors as errors } from "./errors.ts";
import { accountGrants } from "./grants.ts";

const section = {
  name: "Administration",
  description: "Admins manage accounts, and can't read their data.",
};
const params = idParameter<"User">();
const role = z.enum(ROLES);
const user = z.object(userFields).openapi("User");

// #region any
const accessSummary: z.ZodType<AccessSummary> = z
  .object({
    password: z.boolean(),
    logins: z.int(),
    personalTokens: z.int(),
    identities: z.int(), // #only outside-login
    mailAddress: z.boolean(), // #only mail
    secondStep: z.boolean(), // #only two-step
    invitations: z.int(), // #only groups
    shares: z.int(), // #only tagger
  })
  .openapi("AccessSummary", { description: "What a reset code with `everything` would end." });
// #endregion

const everything = z.boolean("must be true or false").optional().meta({
  description: "For an account that someone else has got into: end every way into it, at once.",
});

const changes = z
  .strictObject({ role: role.optional(), disabled: z.boolean().optional() })
  .refine((given) => Object.keys(given).length > 0, "must have `role`, `disabled` or both")
  .openapi("UserChanges", { minProperties: 1, example: { disabled: true } });

const routes = (auth: AuthConfig) =>
  contracts(section, {
    listUsers: {
      method: "get",
      path: "/v1/admin/users",
      summary: "List the users",
      access: "admin",
      request: { query: z.strictObject(pageParameters) },
      responses: { 200: json("A page, by id.", pageSchema(user).openapi("UserPage")) },
    },
    createUser: {
      method: "post",
      path: "/v1/admin/users",
      summary: "Create a user, also while registration is closed",
      access: "admin",
      request: {
        body: jsonBody(
          z
            .strictObject({
              username: usernameSchema,
              password: newPasswordSchema(auth.min_password_length),
              // Named, since client generators take a field with an inline default for required.
              role: z.enum(ROLES).openapi("NewRole", { default: "user" }).optional(),
            })
            .openapi("NewUser", { example: exampleCredentials }),
        ),
      },
      responses: { 201: json("The user.", user) },
      fails: [errors.PasswordsDisabled, errors.DuplicateUserName, errors.HashingBusy],
    },
    // #region any
    getUser: {
      method: "get",
      path: "/v1/admin/users/{id}",
      summary: "See a user, and which ways into their account there are",
      access: "admin",
      request: { params },
      responses: {
        200: json(
          "The user.",
          z.object({ ...userFields, access: accessSummary }).openapi("UserDetails"),
        ),
      },
      fails: [errors.UserNotFound],
    },
    // #endregion
    updateUser: {
      method: "patch",
      path: "/v1/admin/users/{id}",
      summary: "Promote, demote, disable or enable a user",
      access: "admin",
      request: { params, body: jsonBody(changes) },
      responses: { 200: json("The user.", user) },
      fails: [errors.UserNotFound, errors.LastAdmin],
    },
    deleteUser: {
      method: "delete",
      path: "/v1/admin/users/{id}",
      summary: "Delete a user and all their data",
      access: "admin",
      request: { params },
      responses: { 204: { description: "The user is gone." } },
      fails: [errors.UserNotFound, errors.LastAdmin],
    },
    createResetCode: {
      method: "post",
      path: "/v1/admin/users/{id}/reset-code",
      summary: "Make a code with which a user can set a new password",
      access: "admin",
      request: { params, body: optionalJsonBody(z.strictObject({ everything })) },
      responses: {
        201: json(
          "A single-use code for `POST /v1/password-reset`.",
          z.object({ code: z.string(), expiresAt: timeSchema }).openapi("ResetCode"),
        ),
      },
      fails: [errors.PasswordsDisabled, errors.UserNotFound],
    },
  });

export const adminRoutes = (auth: AuthConfig): Routes<ReturnType<typeof routes>> =>
  implement(routes(auth), accountGrants, {
    async listUsers(c, { users }) {
      const page = await readPageById("User", c.req.valid("query"), users.list);
      return c.json({ ...page, items: page.items.map(userJson) }, 200);
    },

    async createUser(c, { accounts }) {
      const { role = "user", ...signup } = c.req.valid("json");
      return c.json(userJson(await accounts.create(signup, role)), 201);
    },

    // #region any
    async getUser(c, { users }) {
      const { id } = c.req.valid("param");
      const user = userJson(await users.get(id));
      return c.json({ ...user, access: await users.summarizeAccess(id) }, 200);
    },
    // #endregion

    updateUser: async (c, { users }) =>
      c.json(userJson(await users.update(c.req.valid("param").id, c.req.valid("json"))), 200),

    async deleteUser(c, { users }) {
      await users.remove(c.req.valid("param").id);
      return c.body(null, 204);
    },

    async createResetCode(c, { accounts }) {
      const issue = c.req.valid("json").everything ? accounts.recover : accounts.issueResetCode;
      return c.json(await issue(c.req.valid("param").id), 201);
    },
  });
