import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import { timeSchema, uuidSchema } from "#kit/http";
import type { Credentials } from "../../../domain/accounts/sessions.ts";
import { ROLES, type Role, type StoredUser } from "../../../domain/accounts/user.ts";

export const exampleCredentials: Credentials = { username: "demo", password: "correct horse" };

/** The fields of a login. They have no length limits, since an account may predate today's. */
export const credentialFields: {
  username: z.ZodString;
  password: z.ZodString;
  otp: z.ZodOptional<z.ZodString>;
} = {
  username: textSchema,
  password: textSchema.meta({ format: "password" }),
  otp: textSchema
    .optional()
    .meta({ description: "While the account has a second step: its code, or a recovery code." }),
};

export const currentPassword: z.ZodOptional<z.ZodString> = credentialFields.password
  .optional()
  .meta({ description: "An account without one leaves it out, and must have just logged in." });

/** The fields with which a logged-in user confirms a sensitive change to their account. */
export const proofFields: Record<"password" | "otp", z.ZodOptional<z.ZodString>> = {
  password: currentPassword,
  otp: credentialFields.otp,
};

export type UserJson = {
  id: string;
  username: string;
  role: Role;
  disabled: boolean;
  createdAt: string;
};

export const userFields: { [Field in keyof UserJson]: z.ZodType<UserJson[Field]> } = {
  id: uuidSchema,
  username: z.string().meta({ example: exampleCredentials.username }),
  role: z.enum(ROLES),
  disabled: z.boolean(),
  createdAt: timeSchema,
};

export const userJson = ({ id, value }: StoredUser): UserJson => ({
  id,
  username: value.name,
  role: value.role,
  disabled: value.disabled,
  createdAt: value.createdAt,
});
