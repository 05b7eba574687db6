import { Problem } from "#kit/http";
import type { Change } from "../../../domain/changes/changes.ts";
import { createBudget } from "./budget.ts";
import type { Builder } from "./builder.ts";
import { changeStream } from "./change-stream.ts";

const nullIfGone = (thrown: unknown): null => {
  if (thrown instanceof Problem && thrown.error.kind === "ContentNotFound") return null;
  throw thrown;
};

export const addSubscription = (builder: Builder): void => {
  builder.objectType("Change", {
    fields: (t) => ({
      type: t.exposeString("type", {
        description: "created, updated, deleted, bulk, searches or resync.",
      }),
      id: t.id({ nullable: true, resolve: (change) => ("id" in change ? change.id : null) }),
      affected: t.int({
        nullable: true,
        resolve: (change) => ("affected" in change ? change.affected : null),
      }),
      content: t.field({
        type: "Content",
        nullable: true,
        description: "As it is now, if it still exists.",
        resolve: (change, _, { read }) =>
          change.type === "created" || change.type === "updated"
            ? read(change.group, async ({ contents, groupId }) => ({
                ...(await contents.get(change.id)),
                groupId,
              })).catch(nullIfGone)
            : null,
      }),
    }),
  });

  builder.subscriptionType({
    fields: (t) => ({
      changes: t.field({
        type: "Change",
        args: {
          group: t.arg.id(),
          resync: t.arg.boolean({
            description: "Begin with a `resync`, and so after each reconnection too.",
          }),
        },
        subscribe: (_, { group, resync }, { read }) =>
          read(group, (reader) => changeStream(reader, resync ? [{ type: "resync" }] : [])),
        resolve(change: Change, { group }, context) {
          context.budget = createBudget();
          return { ...change, group };
        },
      }),
    }),
  });
};
