import type { AsyncResult, Key, StorageError } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { WouldPublish } from "../shares/tag-changes.ts";
import type { ContentId, Draft, LibraryFull, StoredContent } from "./content.ts";
import { bytesOf } from "./content.ts";
import type { Edit, EditError, Precondition } from "./content-edit.ts";
import type { ImportCounts, Incoming } from "./incoming.ts";
import type { MergeError } from "./merge.ts";
import type { Order, Position } from "./order.ts";
import { loosened } from "./query/loose.ts";
import type { Query } from "./query/query.ts";
import type { Retagging, TagChange, TooManyTags } from "./retagging.ts";

export type Listing = {
  readonly query: Query;
  readonly order: Order;
  readonly after?: Position;
  readonly limit: number;
  /** Ends the list early, with the content by which it has this size. */
  readonly maxBytes?: number;
};

/** A listing for pages that go by number. It takes longer the further in it starts. */
export type OffsetListing = Listing & {
  /** How many matches to pass over. */
  readonly offset?: number;
  /** Runs from the order's end to its start. */
  readonly isReversed?: boolean;
};

/** Whether a list has ended by a bound of its listing, and not for want of matches. */
export const isFull = ({ limit, maxBytes }: Listing, found: Draft[]): boolean =>
  found.length === limit ||
  (maxBytes !== undefined && found.reduce((sum, draft) => sum + bytesOf(draft), 0) >= maxBytes);

/** A listing for each of some tags. `limit` holds for each, and `maxBytes` for all together. */
export type ListingByTags = Listing & { readonly keys: readonly Key[]; readonly maxBytes: number };

/** `name` is the spelling that the tag was first given, until every use of it is respelt. */
export type TagCount = { readonly key: Key; readonly name: string; readonly count: number };

export type TagListing = {
  /** Only contents that match are counted. */
  readonly query: Query;
  readonly prefix: Key;
  readonly contains?: Key;
  /** Whether those two also match loosely. */
  readonly loose?: boolean;
  /** Most used first, or by key. Ties go by key. */
  readonly order: "count" | "name";
  readonly after?: Pick<TagCount, "key" | "count">;
  readonly limit: number;
};

/** Whether a tag's name is one that a listing asks for. */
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

/** The version of a library that holds nothing. Unlike any other, it can come back. */
export const EMPTY_VERSION = "empty";

export const KEPT_DAYS = 30;

/** With `trash`, what is deleted can be restored for `KEPT_DAYS`. `withTrash` sees to that. */
export type RemovalOptions = { readonly trash?: boolean };

/** Every call but `move` stays within one library, and every write is atomic. A `signal` stops a search. */
export type ContentRepository = {
  /** An add that had to wait for its turn calls `confirm` first. If that throws, it is not stored. */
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
   * The numbers of those ids that the library or its trash has. They count up from 1, in the order of
   * arrival. A content keeps its number through the trash, and no other id ever gets it.
   */
  numbersOf: (
    owner: OwnerId,
    ids: readonly ContentId[],
  ) => AsyncResult<Map<ContentId, number>, StorageError>;

  getByNumber: (
    owner: OwnerId,
    number: number,
  ) => AsyncResult<StoredContent, { kind: "ContentNotFound" } | StorageError>;

  /** Of concurrent edits of one id, each sees the outcome of the last. */
  save: (
    owner: OwnerId,
    id: ContentId,
    edit: Edit,
  ) => AsyncResult<StoredContent, EditError | LibraryFull | StorageError>;

  remove: (
    owner: OwnerId,
    id: ContentId,
    holds: Precondition,
    options?: RemovalOptions,
  ) => AsyncResult<void, EditError | StorageError>;

  /**
   * Changes with every write, in the same commit. It is random, so even after a restore one version
   * never stands for two states. Read it before the answer that is to be kept under it.
   * A library that holds nothing may have `EMPTY_VERSION` instead.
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

  /** Gives the number of contents affected. Changes none if adding would overfill one. */
  retag: (
    owner: OwnerId,
    selection: Query,
    retagging: Retagging,
  ) => AsyncResult<number, TooManyTags | LibraryFull | StorageError>;

  /**
   * Gives the number of contents affected. A new name goes into the library's shares, pinned
   * searches and trash in the same step. Unless told to `publish`, changes nothing if a content `isExposed`.
   */
  changeTag: (
    owner: OwnerId,
    change: TagChange,
  ) => AsyncResult<number, WouldPublish | LibraryFull | StorageError>;

  /**
   * Leaves the content that `merged` makes of these, and puts the others in the trash. With
   * `publish: false`, changes nothing if a share would then show more.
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
