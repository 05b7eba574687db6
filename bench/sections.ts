import type { Address } from "#kit/postgres";
import { duringLogins, scaling, wholeCollection, wordSearch } from "./behaviour.ts";
import type { Arena } from "./contenders.ts";
import { againstNoCache, againstPeer, readingRaces, writingRaces } from "./contents.ts";
import { type Item, withLinks } from "./data.ts";
import { generatedResource } from "./generated.ts";
import { againstRest } from "./graphql.ts";
import { links } from "./links.ts";
import { againstOriginal } from "./original.ts";
import { screen, sizes } from "./screen.ts";
import { openSite, type Site } from "./site.ts";
import { fairness, memory } from "./strain.ts";
import type { Plan } from "./work.ts";

type Bench = {
  /** The items, repeated `copies` times. The default is `--times`. */
  data: (copies?: number) => Item[];
  /** That data in a database, with services running on it. It is loaded when first asked for. */
  site: (copies?: number) => Promise<Site>;
  plan: Plan;
  arena: Arena;
  items: Item[];
  server: Address;
  userCount: number;
};
type Section = (bench: Bench) => Promise<void>;

/** The sections run in this order, so those that add to the data come last. */
export const SECTIONS: Record<string, Section> = {
  async reading({ site, plan, arena }) {
    await againstPeer(await site(), await readingRaces(await site(), plan), plan, arena);
  },
  screen: async ({ site, plan }) => screen(await site(), plan),
  sizes: async ({ site, plan }) => sizes(await site(), plan),
  async links({ server, data, arena, plan }) {
    const items = withLinks(data());
    await links(await openSite(server, items, arena), items, plan);
  },
  graphql: async ({ site, plan }) => againstRest(await site(1), plan),
  fairness: async ({ site, plan, items }) => fairness(await site(), plan, items),
  original: async ({ site, plan, arena }) => againstOriginal(await site(1), plan, arena),
  words: async ({ site, plan }) => wordSearch([...new Set([await site(1), await site()])], plan),
  logins: async ({ site, plan }) => duringLogins(await site(), plan),
  import: async ({ site, data }) => wholeCollection(await site(), data()),
  memory: async ({ site, plan, arena }) => memory(await site(0), plan, arena),
  scaling: async ({ site, plan }) => scaling(await site(1), await site(), plan),
  cache: async ({ site, plan }) => againstNoCache(await site(), plan),
  async writing({ site, plan, arena, items }) {
    await againstPeer(await site(), await writingRaces(await site(), plan, items), plan, arena);
  },
  generated: ({ server, data, userCount, plan, arena }) =>
    generatedResource(server, { items: data(), userCount }, plan, arena),
};
