import type { AsyncResult, Id, Listed, ListRequest, Stamped, StorageError } from "#kit/domain";
import { stamped, type WriteError } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { Order } from "../contents/order.ts";

export type SearchId = Id<"Search">;

export const MAX_SEARCHES = 200;

export type TooManySearches = { kind: "TooManySearches" };

/** A query that is pinned in a library, under a name. */
export type SearchFields = {
  name: string;
  q: string;
  order: Order;
  loose: boolean;
};

export type Search = Stamped<"Search"> & SearchFields & { userId: OwnerId };

export const newSearch = (userId: OwnerId, fields: SearchFields): Search =>
  stamped({ ...fields, userId });

type Found<Failure = never> = AsyncResult<
  Search,
  { kind: "SearchNotFound" } | Failure | StorageError
>;

/** Each function sees only the searches of its owner. */
export type SearchRepository = {
  add: (owner: OwnerId, fields: SearchFields) => AsyncResult<Search, TooManySearches | WriteError>;
  get: (owner: OwnerId, id: SearchId) => Found;
  list: (owner: OwnerId, request: ListRequest<Search>) => AsyncResult<Listed<Search>, StorageError>;
  update: (owner: OwnerId, id: SearchId, changes: Partial<SearchFields>) => Found<WriteError>;
  remove: (owner: OwnerId, id: SearchId) => Found;
};
