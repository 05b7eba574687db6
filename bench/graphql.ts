import { deepEqual } from "node:assert/strict";
import { interleaved, load, medianOf, ratios, type Target, type Work } from "./load.ts";
import { atLeast, table } from "./report.ts";
import type { Site } from "./site.ts";
import type { Plan } from "./work.ts";

const CONNECTIONS = 16;
const TARGET = 0.6;

const query = `query ($tags: [String!]) { contents(tags: $tags) {
  nodes { id message tags createdAt updatedAt } pageInfo { endCursor } } }`;

const first = ({ url, headers }: Target, [request]: Work) =>
  fetch(url + request?.path, {
    method: request?.method,
    headers: { ...headers, "Content-Type": "application/json" },
    body: request?.body,
  });

/**
 * Compares the same pages of 50 by REST and by GraphQL. Nothing of the GraphQL feature is imported,
 * so that the benchmark still compiles if the feature is removed.
 */
export const againstRest = async ({ tagger, uncached }: Site, plan: Plan): Promise<void> => {
  const work: Work = plan.picks.common.map((tag) => ({
    method: "POST",
    path: "/graphql",
    body: JSON.stringify({ query, variables: { tags: [tag] } }),
  }));
  const answer = await first(tagger, work);
  if (answer.status === 404) return console.log("\nThis service has no GraphQL.");
  // A failed operation is a 200 too, and would count as a fast answer.
  const { items } = JSON.parse(await (await first(tagger, plan.oneTag)).text());
  deepEqual(JSON.parse(await answer.text()).data?.contents.nodes, items);

  const row = table(
    "A page of 50, a second",
    "Cache",
    "REST",
    "GraphQL",
    `GraphQL ÷ REST, target ${TARGET}`,
  );
  for (const [cache, target] of Object.entries({ Off: uncached, On: tagger })) {
    const { rest, graphql } = await interleaved(plan, {
      rest: (seconds) => load(target, plan.oneTag, CONNECTIONS, { seconds }),
      graphql: (seconds) => load(target, work, CONNECTIONS, { seconds }),
    });
    row(
      cache,
      medianOf(rest, "rate"),
      medianOf(graphql, "rate"),
      atLeast(ratios(graphql, rest, "rate"), TARGET),
    );
  }
};
