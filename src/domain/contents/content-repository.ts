import type { UserId } from "../accounts/user.ts";
import type { Instant } from "../instant.ts";
import type { AsyncResult } from "../result.ts";
import type { StorageError } from "../storage-error.ts";
import type { Key } from "../text.ts";
import type { ContentId, StoredContent } from "./content.ts";
import type { Edit, EditError, Precondition } from "./content-edit.ts";
import type { ImportCounts, Incoming } from "./incoming.ts";
import type { Query } from "./query/query.ts";
import type { Retagging, TooManyTags } from "./retagging.ts";

/** A place in the order of contents: by `createdAt`, then id. Edits never move a content. */
export type Position = { readonly createdAt: Instant; readonly id: ContentId };

export const positionOf = ({ id, value }: StoredContent): Position => ({
  createdAt: value.createdAt,
  id,
});

export type Listing = {
  readonly query: Query;
  readonly order: "newest" | "oldest";
  readonly after?: Position;
  readonly limit: number;
};

/** `name` is the spelling that the tag was first given, until every use of it is respelt. */
export type TagCount = { readonly key: Key; readonly name: string; readonly count: number };

export type TagListing = {
  /** Only contents that match are counted. */
  readonly query: Query;
  readonly prefix: Key;
  /** Most used first, or by key. Ties go by key. */
  readonly order: "count" | "name";
  readonly after?: Pick<TagCount, "key" | "count">;
  readonly limit: number;
};

/** Every call stays within one user's contents, and every write is atomic. */
export type ContentRepository = {
  add: (user: UserId, content: StoredContent) => AsyncResult<void, StorageError>;

  /**
   * Adds the rows that aren't duplicates, or completes their poorer copies if those are unedited.
   * `confirm` is called last before the commit. If it or `rows` throws, nothing is changed.
   */
  addMissing: (
    user: UserId,
    rows: AsyncIterable<Incoming>,
    dryRun: boolean,
    confirm?: () => Promise<unknown>,
  ) => AsyncResult<ImportCounts, StorageError>;

  get: (
    user: UserId,
    id: ContentId,
  ) => AsyncResult<StoredContent, { kind: "ContentNotFound" } | StorageError>;

  /** Concurrent edits of one id take turns, and each sees the outcome of the last. */
  save: (
    user: UserId,
    id: ContentId,
    edit: Edit,
  ) => AsyncResult<StoredContent, EditError | StorageError>;

  remove: (
    user: UserId,
    id: ContentId,
    holds: Precondition,
  ) => AsyncResult<void, EditError | StorageError>;

  list: (user: UserId, listing: Listing) => AsyncResult<StoredContent[], StorageError>;

  count: (user: UserId, query: Query) => AsyncResult<number, StorageError>;

  listTags: (user: UserId, listing: TagListing) => AsyncResult<TagCount[], StorageError>;

  /** Gives the number of contents affected. Changes none if adding would overfill one. */
  retag: (
    user: UserId,
    selection: Query,
    retagging: Retagging,
  ) => AsyncResult<number, TooManyTags | StorageError>;

  /** Gives the number of contents removed. */
  removeAll: (user: UserId, selection: Query) => AsyncResult<number, StorageError>;
};

export type ContentDependencies = { contents: ContentRepository };
