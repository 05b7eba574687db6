import type { AsyncResult, Instant, StorageError, WithId } from "#kit/domain";
import { secondsFromNow } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { Content, ContentId } from "../contents/content.ts";
import { type ContentRepository, KEPT_DAYS } from "../contents/content-repository.ts";

/** What was deleted by this moment has expired. Nothing shows it, whether or not it is purged yet. */
export const expiryLine = (): Instant => secondsFromNow(-KEPT_DAYS * 86_400);

export type Trashed = WithId<"Content", Content & { readonly deletedAt: Instant }>;

export type TrashListing = {
  readonly after?: { readonly deletedAt: Instant; readonly id: ContentId };
  readonly limit: number;
  /** Ends the list early, with the entry by which it has this size. */
  readonly maxBytes: number;
};

/** An entry counts toward its library's cap, so moving one in or out never passes that. */
export type TrashRepository = {
  /** These delete contents into the trash. An earlier entry of the same id gets a new one. */
  take: ContentRepository["remove"];
  takeAll: ContentRepository["removeAll"];

  /** Last deleted first. */
  list: (owner: OwnerId, listing: TrashListing) => AsyncResult<Trashed[], StorageError>;

  /** Gives the number restored. One whose id has been taken meanwhile gets a new one. */
  restore: (owner: OwnerId, ids: ContentId[]) => AsyncResult<number, StorageError>;

  /** The same for every entry, or for those of one deletion. */
  restoreAll: (owner: OwnerId, deletedAt?: Instant) => AsyncResult<number, StorageError>;

  drop: (owner: OwnerId, id: ContentId) => AsyncResult<void, { kind: "NotInTrash" } | StorageError>;

  empty: (owner: OwnerId) => AsyncResult<void, StorageError>;

  /** Purges every owner's expired entries. Several instances may run it at once. */
  removeExpired: () => AsyncResult<void, StorageError>;
};
