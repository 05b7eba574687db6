// Measures first pages on one connection: filtered by link, in other orders, and by loose search.
import type { Item } from "./data.ts";
import type { Work } from "./load.ts";
import { againstPlainPage } from "./screen.ts";
import type { Site } from "./site.ts";
import { byQuery, byTags, type Plan } from "./work.ts";

const TARGET = 10;

const page = (name: string, ...values: string[]): Work =>
  values.map((value) => ({ path: `/v1/contents?${name}=${encodeURIComponent(value)}` }));

/** `items` must come from `withLinks`. */
export const links = (site: Site, items: Item[], plan: Plan): Promise<void> => {
  const urls = items
    .filter((_, n) => n % 1009 === 3)
    .flatMap(({ message }) => message.split("\n")[1] ?? []);
  const sites = (...numbers: number[]) => page("site", ...numbers.map((n) => `site${n}.example`));
  const loosely = (word: string) => [{ path: `${byQuery(word).path}&loose=true` }];
  const { common, wordOn } = plan.picks;
  const withTarget: Record<string, Work> = {
    "`url`": page("url", ...urls),
    "`site`, the commonest": sites(1),
    "`site`, rarer ones": sites(10, 30, 100, 300, 1000),
    "`site` with 40 hosts": page("site", "wiki.example"),
    "`site` with thousands of hosts": page("site", "blogs.example"),
    "`is:link`": page("q", "is:link"),
    "`is:duplicate`": page("q", "is:duplicate"),
    "`order=updated`": page("order", "updated"),
    "`order=title`": page("order", "title"),
  };
  const others: Record<string, Work> = {
    "`order=title` within each of 50 tags": common
      .slice(0, 50)
      .map((tag) => byTags([tag], "/v1/contents", "&order=title")),
    "`is:duplicate` by title": [{ path: `${byQuery("is:duplicate").path}&order=title` }],
    "A rare word, exactly": [byQuery(wordOn(10))],
    "A rare word, loosely": loosely(wordOn(10)),
    "A common word, loosely": loosely(wordOn(3000)),
  };
  return againstPlainPage("Links and orders", site, plan, [
    ...Object.entries(withTarget).map(([title, work]) => ({ title, work, target: TARGET })),
    ...Object.entries(others).map(([title, work]) => ({ title, work })),
  ]);
};
