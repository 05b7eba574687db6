import type { Context } from "hono";
import type { ContentDependencies } from "../../../domain/contents/content-repository.ts";
import { allOf } from "../../../domain/contents/query/query.ts";
import type { Instant } from "../../../domain/instant.ts";
import type { ShareDependencies } from "../../../domain/shares/dependencies.ts";
import {
  type NewShare,
  newShare,
  type ShareId,
  type ShareRepository,
  type ShareRequest,
} from "../../../domain/shares/share.ts";
import { type Bound, bindInTurn, type Grants } from "../../access/grants.ts";
import { originOf } from "../../access/origin.ts";
import { shareOf } from "../../access/share.ts";
import type { AppEnv } from "../../env.ts";
import type { ContentReader } from "../contents/grants.ts";

export type Needs = ShareDependencies & ContentDependencies;

/** All that a visitor may know. The query is left out, since it may name what it keeps out. */
export type Visit = {
  share: { id: ShareId; title: string; createdAt: Instant };
  /** Finds only contents that the share's query matches. */
  contents: Pick<ContentReader, "list">;
  /** Throws once the share no longer stands. */
  confirm: () => Promise<void>;
};

type Granted = {
  public: { visit: (c: Context<AppEnv>, secret: string) => Promise<Visit> };
  account: {
    shares: Bound<ShareRepository, "list" | "remove">;
    makeShare: (request: ShareRequest) => Promise<NewShare>;
  };
};

const LOOKUPS = { name: "lookups", width: 2 };
const READS = { name: "reads", width: 1 };

export const shareGrants: Grants<Needs, Granted> = {
  public: ({ visits, contents }) => ({
    async visit(c, secret) {
      const leave = await visits.admit(originOf(c).address);
      // A visit lasts until the client has taken its answer. One without a socket never closes.
      const answer = c.env?.outgoing;
      if (answer?.socket && !answer.closed) answer.once("close", leave);
      else leave();

      const amongVisitors = shareOf(c, "visitors");
      const open = () => amongVisitors(LOOKUPS, () => visits.open(secret));
      const { id, value, query } = await open();
      // Not the owner's own key, whose turns visitors would use up.
      const inTurn = shareOf(c, `visitors of ${value.ownerId}`);
      return {
        share: { id, title: value.title, createdAt: value.createdAt },
        contents: {
          list(listing) {
            const narrowed = { ...listing, query: allOf([query, listing.query]) };
            return inTurn(READS, (signal) => contents.list(value.ownerId, narrowed, signal));
          },
        },
        confirm: async () => void (await open()),
      };
    },
  }),

  account: ({ shares: { add, list, remove } }, { owner, inTurn, caller, access }) => ({
    shares: bindInTurn({ owner, inTurn }, { list, remove }),
    async makeShare(request) {
      const made = newShare({ ...request, ownerId: owner, makerId: caller.userId });
      await inTurn({ name: "share" }, () => add(made.share, { caller, access }));
      return made;
    },
  }),
};
