import type { AsyncResult, Digest, Id, IdRange, Instant, StorageError, WithId } from "#kit/domain";
import { digestOf, newId, newSecret, now } from "#kit/domain";
import type { Actor, RightGone, Scope } from "./access.ts";
import type { Role, UserId } from "./user.ts";

const PREFIX = "tgp_";

/** A long-lived credential for scripts. */
export type PersonalToken = {
  readonly userId: UserId;
  readonly name: string;
  readonly scope: Scope;
  readonly digest: Digest;
  readonly createdAt: Instant;
  readonly expiresAt: Instant | null;
  readonly lastUsedAt: Instant | null;
};

export type PersonalTokenId = Id<"PersonalToken">;
export type StoredPersonalToken = WithId<"PersonalToken", PersonalToken>;

export type PersonalTokenRequest = Pick<PersonalToken, "name" | "scope" | "expiresAt">;

export const isPersonalToken = (token: string): boolean => token.startsWith(PREFIX);

export const newPersonalToken = (
  fields: PersonalTokenRequest & { userId: UserId },
): { secret: string; token: StoredPersonalToken } => {
  const secret = PREFIX + newSecret();
  const value = { ...fields, digest: digestOf(secret), createdAt: now(), lastUsedAt: null };
  return { secret, token: { id: newId(), value } };
};

export type PersonalTokenNotFound = { kind: "PersonalTokenNotFound" };

export type PersonalTokenRepository = {
  add: (token: StoredPersonalToken, by?: Actor) => AsyncResult<void, RightGone | StorageError>;

  /** Finds an enabled user's token, even if expired. Sets `lastUsedAt` unless it has expired. */
  use: (
    digest: Digest,
  ) => AsyncResult<(StoredPersonalToken & { role: Role }) | undefined, StorageError>;

  list: (
    user: UserId,
    range: IdRange<"PersonalToken">,
  ) => AsyncResult<StoredPersonalToken[], StorageError>;

  remove: (
    user: UserId,
    id: PersonalTokenId,
  ) => AsyncResult<void, PersonalTokenNotFound | StorageError>;

  /** Removes a token even if it has expired or its user is disabled. */
  removeByDigest: (digest: Digest) => AsyncResult<void, StorageError>;

  removeExpired: () => AsyncResult<void, StorageError>;
};
