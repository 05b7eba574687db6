import type { ContentId, StoredContent } from "./content.ts";
import type { Instant } from "./instant.ts";
import type { AsyncResult } from "./result.ts";
import type { StorageError } from "./storage-error.ts";
import type { Key } from "./text.ts";
import type { UserId } from "./user.ts";

/** A place in the order of contents: by `createdAt`, then id. */
export type Position = { readonly createdAt: Instant; readonly id: ContentId };

export type Listing = {
  readonly tags: readonly Key[];
  readonly after?: Position;
  readonly limit: number;
};

/** Every call stays within one user's contents. */
export type ContentRepository = {
  add: (user: UserId, content: StoredContent) => AsyncResult<void, StorageError>;

  /** The contents that have all the tags, oldest first. */
  list: (user: UserId, listing: Listing) => AsyncResult<StoredContent[], StorageError>;
};
