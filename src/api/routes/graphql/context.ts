import pLimit from "p-limit";
import { admit, type Bearer } from "../../guard.ts";
import type { Permit } from "../../permit.ts";
import type { Queued } from "../../queues.ts";
import type { Services } from "../../services.ts";
import { accountGrants } from "../accounts/grants.ts";
import { changeGrants } from "../changes/events.ts";
import { contentGrants } from "../contents/grants.ts";
import { groupGrants } from "../groups/grants.ts";
import { rethrowFor } from "../groups/rethrow.ts";
import { type Budget, createBudget } from "./budget.ts";
import type { Maybe } from "./input.ts";

/** `groupId` is the group that owns the library, or null for the caller's own library. */
export type InLibrary = { groupId: string | null };

export type Reader = InLibrary &
  Pick<Permit, "confirm"> & { queued: Queued } & ReturnType<typeof accountGrants.read> &
  ReturnType<typeof contentGrants.read> &
  ReturnType<typeof groupGrants.read> &
  ReturnType<typeof changeGrants.read>;

type Writer = InLibrary & ReturnType<typeof contentGrants.write>;

/**
 * What a resolver gets. Like a route's handler, it reaches the services only through the guard:
 * `read` and `write` check the caller's access, and pass on the functions that it grants.
 */
export type Context = {
  read: <T>(group: Maybe<string>, work: (granted: Reader) => Promise<T>) => Promise<T>;
  write: <T>(group: Maybe<string>, work: (granted: Writer) => Promise<T>) => Promise<T>;
  /** A subscription replaces the budget for each event, since each is an answer of its own. */
  budget: Budget;
  /** The id or count that each finished mutation returned, under its name or alias. */
  committed: Map<string | number, string | number>;
};

/** Each read may load a whole budget's worth of text before it is charged, so few run at once. */
const READS_AT_ONCE = 2;

const libraryOf = ({ owner, caller }: Permit): InLibrary => ({
  groupId: owner === caller.userId ? null : owner,
});

export const createContext = (services: Services, bearer: () => Bearer): Context => {
  const permitFor = (access: "read" | "write", id: Maybe<string>) =>
    admit(services, access, { ...bearer(), group: id ?? undefined });
  const limitReads = pLimit(READS_AT_ONCE);

  return {
    budget: createBudget(),
    committed: new Map(),

    read: (group, work) =>
      limitReads(async () => {
        const permit = await permitFor("read", group);
        return work({
          ...libraryOf(permit),
          confirm: permit.confirm,
          queued: services.queues(permit.caller.userId, permit.limit),
          ...accountGrants.read(services, permit),
          ...contentGrants.read(services, permit),
          ...groupGrants.read(services, permit),
          ...changeGrants.read(services, permit),
        });
      }).catch(rethrowFor(group)),

    write: (group, work) =>
      permitFor("write", group)
        .then((permit) => work({ ...libraryOf(permit), ...contentGrants.write(services, permit) }))
        .catch(rethrowFor(group)),
  };
};
