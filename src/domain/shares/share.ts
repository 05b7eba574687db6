import type {
  AsyncResult,
  Digest,
  Id,
  IdRange,
  Instant,
  Key,
  StorageError,
  WithId,
} from "#kit/domain";
import { digestOf, newId, newSecret, now } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import type { OwnerId } from "../accounts/owner.ts";
import type { UserId, Username } from "../accounts/user.ts";
import { dependsOn } from "../contents/query/matches.ts";
import { parseStoredQuery, type QueryText } from "../contents/query/parse.ts";
import { anyOf, type Query } from "../contents/query/query.ts";
import type { GroupNotFound } from "../groups/group-repository.ts";
import type { Refusal } from "../groups/rules.ts";

const SECRET_PREFIX = "tgs_";

/** One query on one library, whose result anyone with the secret may read. */
export type Share = {
  readonly ownerId: OwnerId;
  /** Who made it or last changed it. Null once their account is deleted. */
  readonly makerId: UserId | null;
  readonly title: string;
  readonly q: string;
  readonly loose?: boolean;
  readonly digest: Digest;
  readonly createdAt: Instant;
  readonly expiresAt: Instant | null;
  readonly suspended: boolean;
  /** The latest time that its feed has given as its own, so that it never gives an earlier one. */
  readonly feedUpdatedAt?: Instant | null;
};

export type ShareId = Id<"Share">;
export type StoredShare = WithId<"Share", Share>;
export type ShareRequest = Pick<Share, "title" | "q" | "loose" | "expiresAt">;
export type ShareChanges = Partial<ShareRequest> & { readonly resume?: boolean };
export type ListedShare = WithId<"Share", Share & { readonly makerName: Username | null }>;
export type NewShare = { secret: string; share: StoredShare };

export const newShare = (fields: ShareRequest & Pick<Share, "ownerId" | "makerId">): NewShare => {
  const secret = SECRET_PREFIX + newSecret();
  const value = {
    ...fields,
    loose: fields.loose ?? false,
    digest: digestOf(secret),
    createdAt: now(),
    suspended: false,
  };
  return { secret, share: { id: newId(), value } };
};

export const SHARE_STATES = ["active", "suspended", "expired"] as const;

export const isSuspended = ({ suspended, makerId }: Share): boolean =>
  suspended || makerId === null;

export const stateOf = (share: Share): (typeof SHARE_STATES)[number] => {
  if (share.expiresAt !== null && share.expiresAt <= now()) return "expired";
  return isSuspended(share) ? "suspended" : "active";
};

/** Whoever changes a share becomes its maker. That alone doesn't end a suspension. */
export const changed = (share: Share, changes: ShareChanges, makerId: UserId): Share => ({
  ...share,
  title: changes.title ?? share.title,
  q: changes.q ?? share.q,
  loose: changes.loose ?? share.loose,
  expiresAt: changes.expiresAt === undefined ? share.expiresAt : changes.expiresAt,
  suspended: isSuspended(share) && !changes.resume,
  makerId,
});

/** A query was checked before it was stored. One that no longer parses matches nothing. */
export const queryOf = ({ q, loose }: QueryText): Query => {
  const query = parseStoredQuery(q, loose);
  return query.ok ? query.value : anyOf([]);
};

export const dependsOnAny = (share: Share, tags: readonly Key[]): boolean => {
  const query = queryOf(share);
  return tags.some((tag) => dependsOn(query, tag));
};

export type ShareNotFound = { kind: "ShareNotFound" };

type WriteError = GroupNotFound | Refusal | RightGone | StorageError;

/**
 * A share goes when its library does. It is suspended in the same step as its maker's password is
 * reset, or as they are disabled, deleted, or cease to own its group.
 */
export type ShareRepository = {
  add: (share: StoredShare, by?: Actor) => AsyncResult<void, WriteError>;

  /** Whatever state the share is in. */
  find: (digest: Digest) => AsyncResult<StoredShare | undefined, StorageError>;

  /** With `tags`, only the shares that depend on one of them. */
  list: (
    owner: OwnerId,
    range: IdRange<"Share">,
    tags?: readonly Key[],
  ) => AsyncResult<ListedShare[], StorageError>;

  update: (
    owner: OwnerId,
    id: ShareId,
    changes: ShareChanges,
    by: Actor,
  ) => AsyncResult<StoredShare, ShareNotFound | WriteError>;

  /** Moves `feedUpdatedAt` forward, and never back. */
  advanceFeed: (owner: OwnerId, id: ShareId, to: Instant) => AsyncResult<void, StorageError>;

  remove: (owner: OwnerId, id: ShareId) => AsyncResult<void, ShareNotFound | StorageError>;
};
