import type { z } from "zod";
import { type Brand, brand } from "../brand.ts";
import type { Id, WithId } from "../id.ts";
import type { Instant } from "../instant.ts";
import { filledTextSchema, isBlank, type Key, nameKeyOf } from "../text.ts";
import type { PasswordHash } from "./password.ts";

export type Username = Brand<string, "Username">;

// U+2800 is the blank of Braille.
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/gu;
const OTHER_WIDTH = /[\uFF00-\uFFEF]+/g;

/** The same for names that differ only in case, width, invisible characters or outer space. */
export const lookKeyOf = (name: string): Key =>
  nameKeyOf(
    name
      .replace(OTHER_WIDTH, (run) => run.normalize("NFKC"))
      .replace(/\s/g, " ")
      .replace(INVISIBLE, "")
      .trim(),
  );

export const usernameSchema: z.ZodType<Username, string> = filledTextSchema(128)
  .refine((text) => isBlank(text) || lookKeyOf(text) !== "", "must have a visible character")
  .transform((text): Username => brand(text));

export type Role = "user" | "admin";

export const ROLES: readonly Role[] = ["user", "admin"];

export type User = {
  readonly name: Username;
  readonly passwordHash: PasswordHash;
  readonly role: Role;
  readonly disabled: boolean;
  readonly createdAt: Instant;
};

export type UserId = Id<"User">;
export type StoredUser = WithId<"User", User>;

export const isActiveAdmin = ({ role, disabled }: User): boolean => role === "admin" && !disabled;
