import { mountGraphql } from "../api/routes/graphql/mount.ts";
import type { GraphqlDependencies, GraphqlNeeds } from "../api/routes/graphql/needs.ts";
import { graphqlSockets } from "../api/routes/graphql/socket.ts";
import { ok } from "../domain/result.ts";
import type { Feature } from "../wiring/feature.ts";

/** A second way in to contents, tags, groups and changes, under the rules of the routes. */
export const graphql: Feature<GraphqlDependencies, [], GraphqlNeeds> = {
  name: "graphql",
  needs: ["groups", "contents", "changes"],
  open({ counter }) {
    const help = "GraphQL operations.";
    const count = counter("graphql_operations_total", help, "transport", "type", "outcome");
    return { graphql: { count: async (labels) => ok(count(labels)) } };
  },
  errors: {},
  routes: [],
  mount: mountGraphql,
  webSockets: graphqlSockets,
};
