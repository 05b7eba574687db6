import { idParameter } from "#kit/http";
import { etagOf } from "../contents/etag.ts";
import type { ListArguments } from "./arguments.ts";
import type { Builder } from "./builder.ts";
import { parsed } from "./input.ts";
import { findContents, findTags } from "./lists.ts";

const byId = idParameter<"Content">();

export const addContents = (builder: Builder, lists: ListArguments): void => {
  builder.objectType("Content", {
    fields: (t) => ({
      id: t.exposeID("id", { description: "Unique within its library." }),
      groupId: t.exposeID("groupId", { nullable: true, description: "Null in your own library." }),
      message: t.string({
        resolve: ({ value }, _, { budget }) => budget.chargeSent(value.message),
      }),
      tags: t.stringList({
        resolve: ({ value }, _, { budget }) => budget.chargeSent<string[]>(value.tags),
      }),
      createdAt: t.string({ resolve: ({ value }) => value.createdAt }),
      updatedAt: t.string({ resolve: ({ value }) => value.updatedAt }),
      etag: t.string({ description: "For `ifMatch`.", resolve: ({ value }) => etagOf(value) }),
    }),
  });

  builder.objectType("ContentConnection", {
    fields: (t) => ({
      nodes: t.field({
        type: ["Content"],
        resolve: ({ items, groupId }) => items.map(({ id, value }) => ({ id, value, groupId })),
      }),
      pageInfo: t.field({ type: "PageInfo", resolve: (page) => page }),
      totalCount: t.int({ resolve: ({ count }) => count() }),
    }),
  });

  builder.objectType("Tag", {
    fields: (t) => ({
      name: t.string({ resolve: ({ name }, _, { budget }) => budget.chargeSent(name) }),
      count: t.exposeInt("count"),
      contents: t.field({
        type: "ContentConnection",
        description: "Those that `count` counts.",
        args: lists.orderedPage,
        // Tells `checkCost` that one read serves a whole page of tags.
        extensions: { reads: "page" },
        resolve: (tag, args) => tag.contents(args),
      }),
    }),
  });

  builder.objectType("TagConnection", {
    fields: (t) => ({
      nodes: t.field({ type: ["Tag"], resolve: ({ items }) => items }),
      pageInfo: t.field({ type: "PageInfo", resolve: (page) => page }),
    }),
  });

  builder.queryFields((t) => ({
    content: t.field({
      type: "Content",
      nullable: true,
      args: { id: t.arg.id({ required: true }), group: t.arg.id() },
      resolve: (_, args, { read, budget }) =>
        read(args.group, async ({ contents, groupId }) => {
          const content = await contents.get(parsed(byId, args).id);
          budget.chargeRead([content]);
          return { ...content, groupId };
        }),
    }),
    contents: t.field({
      type: "ContentConnection",
      args: { ...lists.contentSearch, group: t.arg.id() },
      resolve: (_, args, context) => findContents(context, args.group, args),
    }),
    tags: t.field({
      type: "TagConnection",
      description: "The most used first. With `q`, only the contents that match are counted.",
      args: { ...lists.tagSearch, group: t.arg.id() },
      resolve: (_, args, context) => findTags(context, args.group, args),
    }),
  }));
};
