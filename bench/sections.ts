import { duringLogins, scaling, wholeCollection, wordSearch } from "./behaviour.ts";
import { againstOriginal, againstPeers, type Race } from "./comparisons.ts";
import type { Arena } from "./contenders.ts";
import { type Item, repeated } from "./data.ts";
import { againstRest } from "./graphql.ts";
import { screen, sizes } from "./screen.ts";
import type { Site } from "./site.ts";
import { fairness, memory } from "./strain.ts";
import type { Plan } from "./work.ts";

type Bench = {
  /** The data so many times over, `times` by default. It is loaded when first asked for. */
  site: (copies?: number) => Promise<Site>;
  plan: Plan;
  arena: Arena;
  items: Item[];
  times: number;
};
type Section = (bench: Bench) => Promise<void>;

const racing =
  (races: (plan: Plan) => Race[]): Section =>
  async ({ site, plan, arena }) =>
    againstPeers(await site(), races(plan), plan, arena);

/** They run in this order: those that add to the data come last. */
export const SECTIONS: Record<string, Section> = {
  pages: racing(({ oneTag, threeTags }) => [
    { title: `A page by one of ${oneTag.length} tags`, work: oneTag, target: 1.5 },
    { title: `A page by one of ${threeTags.length} triples`, work: threeTags, target: 1.5 },
  ]),
  screen: async ({ site, plan }) => screen(await site(), plan),
  sizes: async ({ site, plan }) => sizes(await site(), plan),
  graphql: async ({ site, plan }) => againstRest(await site(1), plan),
  fairness: async ({ site, plan, items }) => fairness(await site(), plan, items),
  original: async ({ site, plan, arena }) => againstOriginal(await site(1), plan, arena),
  words: async ({ site, plan }) => wordSearch([...new Set([await site(1), await site()])], plan),
  logins: async ({ site, plan }) => duringLogins(await site(), plan),
  import: async ({ site, items, times }) => wholeCollection(await site(), repeated(items, times)),
  memory: async ({ site, plan, arena }) => memory(await site(0), plan, arena),
  scaling: async ({ site, plan }) => scaling(await site(1), await site(), plan),
  mixed: racing(({ mixed }) => [{ title: "Nine pages to one add", work: mixed }]),
  adding: racing(({ adding }) => [{ title: "Adding", work: adding, target: 2 }]),
};
