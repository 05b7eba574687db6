import type { AsyncResult, Instant, StorageError, WithId } from "#kit/domain";
import { secondsFromNow } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { Content, ContentId } from "../contents/content.ts";
import type { ContentRepository } from "../contents/content-repository.ts";

/** How long the trash keeps a content. */
export const KEPT_DAYS = 30;

/**
 * Entries deleted at or before this moment have expired. They are hidden even before they are
 * purged.
 */
export const expiryCutoff = (): Instant => secondsFromNow(-KEPT_DAYS * 86_400);

export type Trashed = WithId<"Content", Content & { readonly deletedAt: Instant }>;

export type TrashListing = {
  readonly after?: { readonly deletedAt: Instant; readonly id: ContentId };
  readonly limit: number;
  /** Ends the list early, after the entry with which its text reaches this size. */
  readonly maxBytes: number;
};

/**
 * The trash counts toward its library's cap, so neither trashing nor restoring can exceed the cap.
 */
export type TrashRepository = {
  /**
   * `take` and `takeAll` move contents to the trash. If it already has an entry with the same id,
   * that earlier entry gets a new id.
   */
  take: ContentRepository["remove"];
  takeAll: ContentRepository["removeAll"];

  /** Last deleted first. */
  list: (owner: OwnerId, listing: TrashListing) => AsyncResult<Trashed[], StorageError>;

  /** Gives the number restored. An entry whose id a content has taken meanwhile gets a new id. */
  restore: (owner: OwnerId, ids: ContentId[]) => AsyncResult<number, StorageError>;

  /**
   * Restores every entry or, with `deletedAt`, the entries that were deleted together at that time.
   */
  restoreAll: (owner: OwnerId, deletedAt?: Instant) => AsyncResult<number, StorageError>;

  drop: (owner: OwnerId, id: ContentId) => AsyncResult<void, { kind: "NotInTrash" } | StorageError>;

  empty: (owner: OwnerId) => AsyncResult<void, StorageError>;

  /** Purges every owner's expired entries. Several instances may run it at once. */
  removeExpired: () => AsyncResult<void, StorageError>;
};
