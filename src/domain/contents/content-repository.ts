import type { AsyncResult, Key, StorageError } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { WouldPublish } from "../shares/tag-changes.ts";
import type { ContentId, LibraryFull, StoredContent } from "./content.ts";
import { totalBytesOf } from "./content.ts";
import type { Edit, EditError, Precondition } from "./content-edit.ts";
import type { ImportCounts, Incoming } from "./incoming.ts";
import type { MergeError } from "./merge.ts";
import type { Order, Position } from "./order.ts";
import { loosened } from "./query/loose.ts";
import type { Query } from "./query/query.ts";
import type { Retagging, TagChange, TooManyTags } from "./retagging.ts";

/** Asks for one page of the contents that match a query. */
export type Listing = {
  readonly query: Query;
  readonly order: Order;
  readonly after?: Position;
  readonly limit: number;
  /** Ends the list early, after the content with which its text reaches this size. */
  readonly maxBytes?: number;
};

/** A listing for numbered pages. The larger its offset, the slower it is. */
export type OffsetListing = Listing & {
  /** How many matches to pass over. */
  readonly offset?: number;
  /** Runs from the order's end to its start. */
  readonly isReversed?: boolean;
};

/** Whether a list has reached its `limit` or its `maxBytes`, so that more matches may follow. */
export const isFull = (
  { limit, maxBytes }: Pick<Listing, "limit" | "maxBytes">,
  found: StoredContent[],
): boolean => found.length === limit || (maxBytes !== undefined && totalBytesOf(found) >= maxBytes);

/**
 * Asks for one page for each tag in `keys`. `limit` applies to each page, and `maxBytes` to all.
 */
export type ListingByTags = Listing & { readonly keys: readonly Key[]; readonly maxBytes: number };

/**
 * `name` is the tag's first spelling. It changes only when a write respells every use of the tag.
 */
export type TagCount = { readonly key: Key; readonly name: string; readonly count: number };

export type TagListing = {
  /** Only contents that match are counted. */
  readonly query: Query;
  readonly prefix: Key;
  readonly contains?: Key;
  /** Whether `prefix` and `contains` also match without regard to accents and the like. */
  readonly loose?: boolean;
  /** Most used first, or by key. Ties go by key. */
  readonly order: "count" | "name";
  readonly after?: Pick<TagCount, "key" | "count">;
  readonly limit: number;
};

/** Makes a test of whether a tag's key fits the listing's `prefix` and `contains`. */
export const isWantedBy = (listing: TagListing): ((key: Key) => boolean) => {
  const { prefix, contains = "", loose = false } = listing;
  const [start, part] = [loosened(prefix), loosened(contains)];
  const fitsLoosely = (form: Key) => form.startsWith(start) && form.includes(part);
  return (key) =>
    (key.startsWith(prefix) && key.includes(contains)) || (loose && fitsLoosely(loosened(key)));
};

/** `bytes` and `trashBytes` together count toward `limitBytes`, which is null without a cap. */
export type Usage = {
  contents: number;
  bytes: number;
  trashBytes: number;
  limitBytes: number | null;
};

/** The version of an empty library. It is the only version that a write can return to. */
export const EMPTY_VERSION = "empty";

/** With `trash`, deleted contents go to the trash. Only the `withTrash` wrapper acts on this. */
export type RemovalOptions = { readonly trash?: boolean };

/** Every call but `move` stays within one library, and every write is atomic. A `signal` stops a search. */
export type ContentRepository = {
  /**
   * An add that had to wait in a queue calls `confirm` before it writes, to check that the caller
   * still may. If `confirm` throws, nothing is stored.
   */
  add: (
    owner: OwnerId,
    content: StoredContent,
    confirm?: () => Promise<unknown>,
  ) => AsyncResult<void, LibraryFull | StorageError>;

  /**
   * Adds the rows that aren't duplicates, and does what `reconcile` says about the copies of a link.
   * `confirm` is called last before the commit. If it or `rows` throws, nothing is changed.
   */
  addMissing: (
    owner: OwnerId,
    rows: AsyncIterable<Incoming>,
    dryRun: boolean,
    confirm?: () => Promise<unknown>,
  ) => AsyncResult<ImportCounts, LibraryFull | StorageError>;

  get: (
    owner: OwnerId,
    id: ContentId,
  ) => AsyncResult<StoredContent, { kind: "ContentNotFound" } | StorageError>;

  /**
   * Each content's number within its library, for the ids that the library or its trash holds.
   * Numbers count up from 1 in the order of arrival. A content keeps its number through the trash,
   * and no other id ever gets it.
   */
  numbersOf: (
    owner: OwnerId,
    ids: readonly ContentId[],
  ) => AsyncResult<Map<ContentId, number>, StorageError>;

  getByNumber: (
    owner: OwnerId,
    number: number,
  ) => AsyncResult<StoredContent, { kind: "ContentNotFound" } | StorageError>;

  /**
   * Creates or changes a content. Each of several concurrent edits sees the result of the one
   * before.
   */
  save: (
    owner: OwnerId,
    id: ContentId,
    edit: Edit,
  ) => AsyncResult<StoredContent, EditError | LibraryFull | StorageError>;

  remove: (
    owner: OwnerId,
    id: ContentId,
    precondition: Precondition,
    options?: RemovalOptions,
  ) => AsyncResult<void, EditError | StorageError>;

  /**
   * A random value that every write replaces in the same commit. So even after a backup is
   * restored, one version never stands for two states. An empty library may have `EMPTY_VERSION`
   * instead. To cache an answer under the version, read the version first.
   */
  version: (owner: OwnerId) => AsyncResult<string, StorageError>;

  usage: (owner: OwnerId) => AsyncResult<Usage, StorageError>;

  /** Fails with `OwnerGone` if the library was deleted. To every other read, it is just empty. */
  checkOwner: (owner: OwnerId) => AsyncResult<void, StorageError>;

  list: (
    owner: OwnerId,
    listing: OffsetListing,
    signal?: AbortSignal,
  ) => AsyncResult<StoredContent[], StorageError>;

  /** One list for each key, in the order of the keys. */
  listByTags: (
    owner: OwnerId,
    listing: ListingByTags,
    signal?: AbortSignal,
  ) => AsyncResult<StoredContent[][], StorageError>;

  count: (owner: OwnerId, query: Query, signal?: AbortSignal) => AsyncResult<number, StorageError>;

  listTags: (
    owner: OwnerId,
    listing: TagListing,
    signal?: AbortSignal,
  ) => AsyncResult<TagCount[], StorageError>;

  /** Gives the number of contents affected. Changes none if one would get too many tags. */
  retag: (
    owner: OwnerId,
    selection: Query,
    retagging: Retagging,
  ) => AsyncResult<number, TooManyTags | LibraryFull | StorageError>;

  /**
   * Renames or deletes a tag, and gives the number of contents affected. The library's shares,
   * pinned searches and trash get a new name in the same transaction. Without `publish`, it changes
   * nothing if a share would then show a content that it now keeps out (see `isExposed`).
   */
  changeTag: (
    owner: OwnerId,
    change: TagChange,
  ) => AsyncResult<number, WouldPublish | LibraryFull | StorageError>;

  /**
   * Merges these contents into the oldest one, and puts the others in the trash. With `publish:
   * false`, it changes nothing if a share would then show more.
   */
  merge: (
    owner: OwnerId,
    ids: readonly ContentId[],
    options?: { publish?: boolean },
  ) => AsyncResult<StoredContent, MergeError | WouldPublish | LibraryFull | StorageError>;

  /** Gives the number of contents moved. They keep their dates, and their ids if those are free. */
  move: (
    owner: OwnerId,
    selection: Query,
    target: OwnerId,
  ) => AsyncResult<number, LibraryFull | StorageError>;

  /** Gives the number of contents removed. */
  removeAll: (
    owner: OwnerId,
    selection: Query,
    options?: RemovalOptions,
  ) => AsyncResult<number, StorageError>;
};
