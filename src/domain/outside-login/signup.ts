import { randomInt } from "node:crypto";
import { type AsyncResult, err, newId, now } from "#kit/domain";
import { newUser, type SetUp, type SetUpError } from "../accounts/new-user.ts";
import { NO_PASSWORD } from "../accounts/password.ts";
import { type StoredUser, type UserId, usernameSchema } from "../accounts/user.ts";
import type { IdentityRepository, Person, StoredIdentity } from "./identity.ts";

/** Leaves room in a username for the numeric suffix that a taken name gets. */
const MAX_STEM = 100;

const stemOf = (suggestedName: string): string => {
  const plain = suggestedName.replace(/\s+/g, " ").replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "");
  const stem = [...plain].slice(0, MAX_STEM).join("").trim();
  return usernameSchema.safeParse(stem).success ? stem : "user";
};

export const newIdentity = (userId: UserId, person: Person): StoredIdentity => ({
  id: newId(),
  value: { ...person, userId, createdAt: now() },
});

/** Makes an account without a password. If the suggested name is taken, it gets a random suffix. */
export const signUp = async (
  { identities, transaction, onNewUser }: SetUp & { identities: IdentityRepository },
  person: Person,
  suggestedName: string,
): AsyncResult<StoredUser, SetUpError> => {
  const stem = stemOf(suggestedName);
  for (let suffix = ""; ; suffix = `-${randomInt(100_000, 1_000_000)}`) {
    const user = newUser(usernameSchema.parse(stem + suffix), NO_PASSWORD, "user");
    const made = await transaction(async () => {
      const holder = await identities.signUp(user, newIdentity(user.id, person));
      // Another request may have made this person's account a moment ago.
      if (!holder.ok || holder.value.id !== user.id) return holder;
      const setUp = await onNewUser(user);
      return setUp.ok ? holder : setUp;
    });
    if (made.ok) return made;
    if (made.error.kind !== "DuplicateUserName") return err(made.error);
  }
};
