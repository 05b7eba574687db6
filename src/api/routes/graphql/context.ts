import pLimit from "p-limit";
import { type Asker, admit, type Permit } from "../../access/guard.ts";
import { Problem, problemFrom } from "../../problems/problem.ts";
import { accountGrants } from "../accounts/grants.ts";
import { changeGrants } from "../changes/events.ts";
import { contentGrants } from "../contents/grants.ts";
import { groupErrors } from "../groups/errors.ts";
import { groupGrants } from "../groups/grants.ts";
import { type Budget, createBudget } from "./budget.ts";
import type { Maybe } from "./input.ts";
import type { GraphqlServices } from "./needs.ts";

export type Reader = Pick<Permit, "confirm" | "inTurn"> &
  ReturnType<typeof accountGrants.read> &
  ReturnType<typeof contentGrants.read> &
  ReturnType<typeof groupGrants.read> &
  ReturnType<typeof changeGrants.read>;

type Writer = ReturnType<typeof contentGrants.write>;

/** All that a resolver has. Like a route's handler, it gets records only through the guard. */
export type Context = {
  read: <T>(group: Maybe<string>, work: (granted: Reader) => Promise<T>) => Promise<T>;
  write: <T>(group: Maybe<string>, work: (granted: Writer) => Promise<T>) => Promise<T>;
  /** Each event of a subscription is an answer of its own, and gets a new one. */
  budget: Budget;
};

/** Each may bring a whole answer's text into memory before the budget is charged. */
const READS_AT_ONCE = 2;

export const createContext = (services: GraphqlServices, asker: () => Asker): Context => {
  const permitFor = (access: "read" | "write", id: Maybe<string>) =>
    admit(
      asker(),
      services,
      access,
      typeof id === "string" ? { parameter: "group", id } : undefined,
    );
  const inOrder = pLimit(READS_AT_ONCE);

  return {
    budget: createBudget(),

    read: (group, work) =>
      inOrder(async () => {
        const permit = await permitFor("read", group);
        return work({
          confirm: permit.confirm,
          inTurn: permit.inTurn,
          ...accountGrants.read(services, permit),
          ...contentGrants.read(services, permit),
          ...groupGrants.read(services, permit),
          ...changeGrants.read(services, permit),
        });
      }),

    async write(group, work) {
      try {
        return await work(contentGrants.write(services, await permitFor("write", group)));
      } catch (thrown) {
        // A write that finds its owner gone has lost its group, and says nothing of the account.
        const isGone = thrown instanceof Problem && thrown.error.kind === "OwnerGone";
        throw isGone && group ? problemFrom(groupErrors, { kind: "GroupNotFound" }) : thrown;
      }
    },
  };
};
