import type { Context } from "hono";
import { type Instant, now } from "#kit/domain";
import { type AppEnv, type Bound, bindLimited, limitOf, originOf } from "#kit/http";
import { allOf } from "../../../domain/contents/query/query.ts";
import {
  type ListedShare,
  newShare,
  type ShareChanges,
  type ShareId,
  type ShareRepository,
  type ShareRequest,
  type StoredShare,
} from "../../../domain/shares/share.ts";
import type { Grants } from "../../permit.ts";
import type { ContentReader } from "../contents/grants.ts";

/** All that a visitor may know. The query is left out, since it may name what it keeps out. */
export type Visit = {
  share: { id: ShareId; title: string };
  /** Finds only contents that the share's query matches. */
  contents: Pick<ContentReader, "list">;
  /** The `updated` of a feed with entries of these times. It ignores the future, and never goes back. */
  feedTimeFor: (times: Instant[]) => Promise<Instant>;
  /** Throws once the share no longer stands. */
  confirm: () => Promise<void>;
};

type Granted = {
  public: { visit: (c: Context<AppEnv>, secret: string) => Promise<Visit> };
  account: {
    shares: Bound<ShareRepository, "list" | "remove">;
    makeShare: (request: ShareRequest) => Promise<{ secret: string; share: ListedShare }>;
    changeShare: (id: ShareId, changes: ShareChanges) => Promise<ListedShare>;
  };
};

const LOOKUPS = { name: "lookups", concurrency: 2 };
const READS = { name: "reads", concurrency: 1 };

export const shareGrants: Grants<Granted> = {
  public: ({ visits, contents, shares, queues }) => ({
    async visit(c, secret) {
      const leave = await visits.admit(originOf(c).address);
      // A visit lasts until the client has taken its answer. One without a socket never closes.
      const answer = c.env?.outgoing;
      if (answer?.socket && !answer.closed) answer.once("close", leave);
      else leave();

      const queuesOf = (key: string) => queues(key, limitOf(c, key));
      const amongVisitors = queuesOf("visitors");
      const open = () => amongVisitors(LOOKUPS, () => visits.open(secret));
      const { id, value, query } = await open();
      // Not the owner's own key, whose quota visitors would use up.
      const queued = queuesOf(`visitors of ${value.ownerId}`);
      return {
        share: { id, title: value.title },
        contents: {
          list(listing) {
            const narrowed = { ...listing, query: allOf([query, listing.query]) };
            return queued(READS, (signal) => contents.list(value.ownerId, narrowed, signal));
          },
        },
        async feedTimeFor(times) {
          const known = value.feedUpdatedAt ?? value.createdAt;
          const later = times
            .filter((time) => time > known && time <= now())
            .sort()
            .at(-1);
          if (later) await queued(READS, () => shares.advanceFeed(value.ownerId, id, later));
          return later ?? known;
        },
        confirm: async () => void (await open()),
      };
    },
  }),

  account: ({ shares: { add, list, update, remove }, users }, { owner, limit, caller, access }) => {
    /** Runs a write that makes the caller a share's maker. */
    const asMaker = (write: () => Promise<StoredShare>) =>
      limit(async (): Promise<ListedShare> => {
        const maker = await users.get(caller.userId);
        const { id, value } = await write();
        return { id, value: { ...value, makerName: maker.value.name } };
      });
    return {
      shares: bindLimited({ owner, limit }, { list, remove }),
      async makeShare(request) {
        const { secret, share } = newShare({ ...request, ownerId: owner, makerId: caller.userId });
        return {
          secret,
          share: await asMaker(() => add(share, { caller, access }).then(() => share)),
        };
      },
      changeShare: (id, changes) => asMaker(() => update(owner, id, changes, { caller, access })),
    };
  },
};
