import { type Bound, bind, invalid, problem } from "#kit/http";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import type { Grants, Permit } from "../../permit.ts";
import type { Queue, Queued } from "../../queues.ts";
import type { Services } from "../../services.ts";
import { rethrowFor } from "../groups/rethrow.ts";

export type ContentReader = Bound<
  ContentRepository,
  | "get"
  | "getByNumber"
  | "numbersOf"
  | "version"
  | "usage"
  | "list"
  | "listByTags"
  | "count"
  | "listTags"
>;

type Granted = {
  read: { contents: ContentReader };
  write: {
    contents: Omit<Bound<ContentRepository>, "checkOwner" | "move">;
    /** Moves contents to a group's library or to the caller's own, if the caller may write there. */
    move: (selection: Query, target: OwnerId | "me") => Promise<number>;
  };
};

/** One caller's bulk changes take at most half of the slow pool's connections. */
export const BULK: Queue = { name: "bulk", concurrency: 2 };

/** Reads a library within its caller's queues. A search stops if its client leaves. */
const readerOf = (
  contents: Services["contents"],
  owner: OwnerId,
  queued: Queued,
): ContentReader => ({
  get: (id) => queued({ name: "get" }, () => contents.get(owner, id)),
  getByNumber: (number) => queued({ name: "get" }, () => contents.getByNumber(owner, number)),
  numbersOf: (ids) => queued({ name: "numbers" }, () => contents.numbersOf(owner, ids)),
  version: () => queued({ name: "version" }, () => contents.version(owner)),
  usage: () => queued({ name: "usage" }, () => contents.usage(owner)),
  list: (listing) =>
    queued({ name: "contents" }, async (signal) => {
      const found = await contents.list(owner, listing, signal);
      // A library that another instance has deleted reads as empty. That must be an error, or a
      // long answer would seem complete.
      if (found.length === 0) await contents.checkOwner(owner);
      return found;
    }),
  listByTags: (listing) =>
    queued({ name: "byTags" }, (signal) => contents.listByTags(owner, listing, signal)),
  count: (query) => queued({ name: "count" }, (signal) => contents.count(owner, query, signal)),
  listTags: (listing) =>
    queued({ name: "tags" }, (signal) => contents.listTags(owner, listing, signal)),
});

/**
 * The guard has checked that the caller may write to the source. This checks their role in the
 * target.
 */
const moveTo = async (
  { contents, owners }: Services,
  { caller, owner }: Permit,
  selection: Query,
  target: OwnerId | "me",
): Promise<number> => {
  const group = target === "me" ? undefined : target;
  if (group && !(await owners.accessOf(caller.userId, group)).includes("write")) {
    throw problem({ kind: "Forbidden", needs: "a higher role in the group of `moveTo`" });
  }
  const library = group ?? caller.userId;
  if (library === owner) throw invalid("moveTo", "must not be the library that they are in");
  return contents.move(owner, selection, library).catch(rethrowFor(group));
};

export const contentGrants: Grants<Granted> = {
  read: ({ contents, queues }, { caller, owner, limit }) => ({
    contents: readerOf(contents, owner, queues(caller.userId, limit)),
  }),

  write: (services, permit) => {
    const { contents, owners, queues } = services;
    const { caller, owner, limit, confirm } = permit;
    const queued = queues(caller.userId, limit);
    const mayPublish = async () =>
      owner === caller.userId || (await owners.accessOf(caller.userId, owner)).includes("account");
    return {
      contents: {
        ...readerOf(contents, owner, queued),
        // These two skip the caller's queues. The repository batches a library's adds on one
        // connection, and imports have limits of their own.
        add: (content) => contents.add(owner, content, confirm),
        ...bind(owner, { addMissing: contents.addMissing }),
        save: (id, edit) => queued({ name: "save" }, () => contents.save(owner, id, edit)),
        remove: (id, precondition, options) =>
          queued({ name: "remove" }, () => contents.remove(owner, id, precondition, options)),
        retag: (selection, retagging) =>
          queued(BULK, () => contents.retag(owner, selection, retagging)),
        changeTag: (change) =>
          queued(BULK, async () => {
            if (change.publish && !(await mayPublish())) {
              throw problem({ kind: "Forbidden", needs: "an owner of the group" });
            }
            return contents.changeTag(owner, change);
          }),
        removeAll: (selection, options) =>
          queued(BULK, () => contents.removeAll(owner, selection, options)),
        merge: (ids, options) => queued(BULK, () => contents.merge(owner, ids, options)),
      },
      move: (selection, target) => queued(BULK, () => moveTo(services, permit, selection, target)),
    };
  },
};
