import type { z } from "zod";
import { type Brand, brand } from "../brand.ts";
import type { Id, WithId } from "../id.ts";
import type { Instant } from "../instant.ts";
import { filledTextSchema } from "../text.ts";
import type { PasswordHash } from "./password.ts";

export type Username = Brand<string, "Username">;

export const usernameSchema: z.ZodType<Username, string> = filledTextSchema(128).transform(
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
