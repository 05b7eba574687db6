import type { Context } from "hono";
import { type Instant, now } from "#kit/domain";
import { type AppEnv, limitOf, originOf } from "#kit/http";
import { allOf } from "../../../domain/contents/query/query.ts";
import type { ShareId } from "../../../domain/shares/share.ts";
import type { Grants } from "../../permit.ts";
import type { ContentReader } from "../contents/grants.ts";

/**
 * All that a visitor's route can reach. The share's query is left out, since it may name private
 * tags.
 */
export type Visit = {
  share: { id: ShareId; title: string };
  /** Finds only contents that the share's query matches. */
  contents: Pick<ContentReader, "list">;
  /**
   * The feed's `updated`, given its entries' times. It ignores times in the future, and never goes
   * back.
   */
  feedTimeFor: (times: Instant[]) => Promise<Instant>;
  /** Throws if the share has meanwhile been deleted or suspended, or has expired. */
  confirm: () => Promise<void>;
};

type Granted = {
  public: { visit: (c: Context<AppEnv>, secret: string) => Promise<Visit> };
};

const LOOKUPS = { name: "lookups", concurrency: 2 };
const READS = { name: "reads", concurrency: 1 };

export const visitorGrants: Grants<Granted> = {
  public: ({ visits, contents, shares, queues }) => ({
    async visit(c, secret) {
      const leave = await visits.admit(originOf(c).address);
      // A visit lasts until the client has taken its answer. A request without a socket would never
      // report that, so its visit ends at once.
      const answer = c.env?.outgoing;
      if (answer?.socket && !answer.closed) answer.once("close", leave);
      else leave();

      const queuesOf = (key: string) => queues(key, limitOf(c, key));
      const amongVisitors = queuesOf("visitors");
      const open = () => amongVisitors(LOOKUPS, () => visits.open(secret));
      const { id, value, query } = await open();
      // Visitors queue under a key of their own, so that they can't use up the owner's quota.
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
};
