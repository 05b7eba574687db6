import type {
  ContentDependencies,
  ContentRepository,
} from "../../../domain/contents/content-repository.ts";
import { type Bound, bind, bindInTurn, type Grants } from "../../access/grants.ts";
import type { Permit } from "../../access/guard.ts";
import type { Services } from "../../problems/services.ts";

export type ContentReader = Bound<
  ContentRepository,
  "get" | "version" | "list" | "listByTags" | "count" | "listTags"
>;

type Granted = {
  read: { contents: ContentReader };
  write: { contents: Bound<ContentRepository> };
};

/** Leaves half of the slow pool to other callers. */
export const BULK: { name: string; width: number } = { name: "bulk", width: 2 };

/** Reads a library within a share of the database. A search stops if its client leaves. */
const readerOf = (
  { get, version, list, listByTags, count, listTags }: Services<ContentDependencies>["contents"],
  { owner, inTurn }: Pick<Permit, "owner" | "inTurn">,
): ContentReader => ({
  ...bindInTurn({ owner, inTurn }, { get, version }),
  list: (listing) => inTurn({ name: "contents" }, (signal) => list(owner, listing, signal)),
  listByTags: (listing) =>
    inTurn({ name: "byTags" }, (signal) => listByTags(owner, listing, signal)),
  count: (query) => inTurn({ name: "count" }, (signal) => count(owner, query, signal)),
  listTags: (listing) => inTurn({ name: "tags" }, (signal) => listTags(owner, listing, signal)),
});

export const contentGrants: Grants<ContentDependencies, Granted> = {
  read: ({ contents }, permit) => ({ contents: readerOf(contents, permit) }),
  write: ({ contents }, permit) => {
    const { add, addMissing, save, remove, retag, removeAll } = contents;
    const { owner, inTurn } = permit;
    return {
      contents: {
        ...readerOf(contents, permit),
        // A library's adds are joined on one connection, and imports have limits of their own.
        ...bind(owner, { add, addMissing }),
        ...bindInTurn(permit, { save, remove }),
        retag: (selection, retagging) => inTurn(BULK, () => retag(owner, selection, retagging)),
        removeAll: (selection, options) => inTurn(BULK, () => removeAll(owner, selection, options)),
      },
    };
  },
};
