import type { z } from "zod";
import type { Brand, Id, Instant, Key, PasswordHash, WithId } from "#kit/domain";
import { brand, labelSchema, nameKeyOf, withoutInvisibles } from "#kit/domain";

export type Username = Brand<string, "Username">;

const HALF_AND_FULL_WIDTH = /[\uFF00-\uFFEF]+/g;

/** A key shared by names that differ only in case, width, invisible characters or outer space. */
export const confusableKeyOf = (name: string): Key =>
  nameKeyOf(
    withoutInvisibles(
      name.replace(HALF_AND_FULL_WIDTH, (run) => run.normalize("NFKC")).replace(/\s/g, " "),
    ).trim(),
  );

export const usernameSchema: z.ZodType<Username, string> = labelSchema(128).transform(
  (text): Username => brand(text),
);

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
