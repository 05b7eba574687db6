import { randomInt } from "node:crypto";
import { type AsyncResult, newId, now, type StorageError } from "#kit/domain";
import { NO_PASSWORD } from "../accounts/password.ts";
import { type StoredUser, type User, type UserId, usernameSchema } from "../accounts/user.ts";
import type { IdentityRepository, Person, StoredIdentity } from "./identity.ts";

/** Leaves room for a number. */
const MAX_STEM = 100;

const stemOf = (wish: string): string => {
  const plain = wish.replace(/\s+/g, " ").replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "");
  const stem = [...plain].slice(0, MAX_STEM).join("").trim();
  return usernameSchema.safeParse(stem).success ? stem : "user";
};

export const newIdentity = (userId: UserId, person: Person): StoredIdentity => ({
  id: newId(),
  value: { ...person, userId, createdAt: now() },
});

/** Makes an account without a password, under the name wished for or one like it. */
export const signUp = async (
  identities: IdentityRepository,
  person: Person,
  wish: string,
): AsyncResult<StoredUser, StorageError> => {
  const stem = stemOf(wish);
  for (let suffix = ""; ; suffix = `-${randomInt(100_000, 1_000_000)}`) {
    const id: UserId = newId();
    const name = usernameSchema.parse(stem + suffix);
    const value: User = {
      name,
      passwordHash: NO_PASSWORD,
      role: "user",
      disabled: false,
      createdAt: now(),
    };
    const made = await identities.signUp({ id, value }, newIdentity(id, person));
    if (made.ok) return made;
    if (made.error.kind !== "DuplicateUserName") return { ok: false, error: made.error };
  }
};
