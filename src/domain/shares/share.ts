import type {
  AsyncResult,
  Digest,
  Id,
  IdRange,
  Instant,
  Key,
  Result,
  StorageError,
  WithId,
} from "#kit/domain";
import { digestOf, newId, newSecret, now, ok } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import type { OwnerId } from "../accounts/owner.ts";
import type { UserId, Username } from "../accounts/user.ts";
import { dependsOn } from "../contents/query/matches.ts";
import { type InvalidQuery, parseStoredQuery, type QueryText } from "../contents/query/parse.ts";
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
  /**
   * The latest `updated` that its Atom feed has shown. It is stored so that the date never goes
   * back.
   */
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

const isSuspended = ({ suspended, makerId }: Share): boolean => suspended || makerId === null;

export const stateOf = (share: Share): (typeof SHARE_STATES)[number] => {
  if (share.expiresAt !== null && share.expiresAt <= now()) return "expired";
  return isSuspended(share) ? "suspended" : "active";
};

/**
 * Whoever changes a share becomes its maker. A suspended share stays so without `resume`. The query
 * is checked here, because whether it parses depends on both `q` and `loose`, and a change may name
 * only one of them.
 */
export const changedShare = (
  share: Share,
  changes: ShareChanges,
  makerId: UserId,
): Result<Share, InvalidQuery> => {
  const { title = share.title, q = share.q, loose = share.loose } = changes;
  const { expiresAt = share.expiresAt, resume } = changes;
  if (changes.q !== undefined || changes.loose !== undefined) {
    const query = parseStoredQuery(q, loose);
    if (!query.ok) return query;
  }
  const suspended = isSuspended(share) && !resume;
  return ok({ ...share, title, q, loose, expiresAt, suspended, makerId });
};

/** Parses a stored query. If it no longer parses, the share shows nothing. */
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
 * A share is deleted with its library. It is suspended by the transaction that resets its maker's
 * password, disables or deletes its maker, or ends their ownership of its group.
 */
export type ShareRepository = {
  add: (share: StoredShare, by?: Actor) => AsyncResult<void, WriteError>;

  /** Finds a share by the digest of its secret, even if it is suspended or has expired. */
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
  ) => AsyncResult<StoredShare, ShareNotFound | InvalidQuery | WriteError>;

  /** Moves `feedUpdatedAt` forward, and never back. */
  advanceFeed: (owner: OwnerId, id: ShareId, to: Instant) => AsyncResult<void, StorageError>;

  remove: (owner: OwnerId, id: ShareId) => AsyncResult<void, ShareNotFound | StorageError>;
};
