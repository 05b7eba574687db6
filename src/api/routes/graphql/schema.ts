import type { GraphQLSchema } from "graphql";
import { userJson } from "../accounts/account-schemas.ts";
import { listArguments } from "./arguments.ts";
import { createBuilder } from "./builder.ts";
import { addContents } from "./contents.ts";
import { addGroups } from "./groups.ts";
import { addMutations } from "./mutations.ts";
import { addSubscription } from "./subscription.ts";

export const createSchema = (): GraphQLSchema => {
  const builder = createBuilder();
  builder.objectType("User", {
    fields: (t) => ({
      id: t.exposeID("id"),
      username: t.exposeString("username"),
      role: t.exposeString("role"),
    }),
  });
  builder.objectType("PageInfo", {
    fields: (t) => ({
      endCursor: t.exposeString("nextCursor", {
        nullable: true,
        description: "`null` on the last page.",
      }),
      hasNextPage: t.boolean({ resolve: ({ nextCursor }) => nextCursor !== null }),
    }),
  });
  builder.queryType({
    fields: (t) => ({
      me: t.field({
        type: "User",
        resolve: (_, __, { read }) => read(null, async ({ me }) => userJson(await me.get())),
      }),
    }),
  });
  const lists = listArguments(builder);
  addContents(builder, lists);
  addGroups(builder, lists);
  addMutations(builder);
  addSubscription(builder);
  return builder.toSchema();
};
