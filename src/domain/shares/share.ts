import type { AsyncResult, Digest, Id, IdRange, Instant, StorageError, WithId } from "#kit/domain";
import { digestOf, newId, newSecret, now } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import type { OwnerId } from "../accounts/owner.ts";
import type { UserId } from "../accounts/user.ts";

const SECRET_PREFIX = "tgs_";

/** One query on one library, whose result anyone with the secret may read. */
export type Share = {
  readonly ownerId: OwnerId;
  readonly makerId: UserId;
  readonly title: string;
  readonly q: string;
  readonly digest: Digest;
  readonly createdAt: Instant;
  readonly expiresAt: Instant | null;
};

export type ShareId = Id<"Share">;
export type StoredShare = WithId<"Share", Share>;
export type ShareRequest = Pick<Share, "title" | "q" | "expiresAt">;
export type NewShare = { secret: string; share: StoredShare };

export const newShare = (fields: ShareRequest & Pick<Share, "ownerId" | "makerId">): NewShare => {
  const secret = SECRET_PREFIX + newSecret();
  const value = { ...fields, digest: digestOf(secret), createdAt: now() };
  return { secret, share: { id: newId(), value } };
};

export type ShareNotFound = { kind: "ShareNotFound" };

/** A share goes when its owner or its maker does. */
export type ShareRepository = {
  add: (share: StoredShare, by?: Actor) => AsyncResult<void, RightGone | StorageError>;

  /** Whatever state the share or its maker is in. */
  find: (digest: Digest) => AsyncResult<StoredShare | undefined, StorageError>;

  list: (owner: OwnerId, range: IdRange<"Share">) => AsyncResult<StoredShare[], StorageError>;

  remove: (owner: OwnerId, id: ShareId) => AsyncResult<void, ShareNotFound | StorageError>;
};
