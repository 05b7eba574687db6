import { z } from "@hono/zod-openapi";
import { readPageById } from "#kit/http";
import type { ListArguments } from "./arguments.ts";
import type { Builder } from "./builder.ts";
import { pageFields, parsed } from "./input.ts";
import { findContents, findTags } from "./lists.ts";

const pageSchema = z
  .object(pageFields)
  .transform(({ first, after }) => ({ limit: first, cursor: after }));

export const addGroups = (builder: Builder, lists: ListArguments): void => {
  // Tells `checkCost` that such a field takes one read for each group.
  const extensions = { reads: "each" };

  builder.objectType("Member", {
    fields: (t) => ({
      id: t.exposeID("id", { description: "The user's, and so the same in every group." }),
      groupId: t.exposeID("groupId"),
      username: t.string({
        resolve: ({ value }, _, { budget }) => budget.chargeSent(value.username),
      }),
      role: t.string({ resolve: ({ value }) => value.role }),
      disabled: t.boolean({ resolve: ({ value }) => value.disabled }),
    }),
  });

  builder.objectType("Group", {
    fields: (t) => ({
      id: t.exposeID("id"),
      name: t.string({ resolve: ({ value }, _, { budget }) => budget.chargeSent(value.name) }),
      role: t.string({
        description: "Yours: reader, editor or owner.",
        resolve: ({ value }) => value.role,
      }),
      members: t.field({
        type: "MemberConnection",
        args: lists.page,
        extensions,
        resolve: ({ id }, args, { read }) =>
          read(null, async ({ groups, queued }) => {
            const page = await readPageById("User", parsed(pageSchema, args), (range) =>
              queued({ name: "members" }, () => groups.members(id, range)),
            );
            return { ...page, groupId: id };
          }),
      }),
      contents: t.field({
        type: "ContentConnection",
        args: lists.contentSearch,
        extensions,
        resolve: ({ id }, args, context) => findContents(context, id, args),
      }),
      tags: t.field({
        type: "TagConnection",
        args: lists.tagSearch,
        extensions,
        resolve: ({ id }, args, context) => findTags(context, id, args),
      }),
    }),
  });

  builder.objectType("MemberConnection", {
    fields: (t) => ({
      nodes: t.field({
        type: ["Member"],
        resolve: ({ items, groupId }) => items.map((member) => ({ ...member, groupId })),
      }),
      pageInfo: t.field({ type: "PageInfo", resolve: (page) => page }),
    }),
  });

  builder.objectType("GroupConnection", {
    fields: (t) => ({
      nodes: t.field({ type: ["Group"], resolve: ({ items }) => items }),
      pageInfo: t.field({ type: "PageInfo", resolve: (page) => page }),
    }),
  });

  builder.queryField("groups", (t) =>
    t.field({
      type: "GroupConnection",
      args: lists.page,
      resolve: (_, args, { read }) =>
        read(null, ({ groups }) => readPageById("Owner", parsed(pageSchema, args), groups.list)),
    }),
  );
};
