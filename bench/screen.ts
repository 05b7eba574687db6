// What a screen asks for besides its page, on one connection.
import { alone, inTurns, middle, ratios, type Work } from "./load.ts";
import { atMost, number, spread, table } from "./report.ts";
import type { Site } from "./site.ts";
import { byQuery, byTags, PLAIN_PAGE, type Plan, term } from "./work.ts";

type Row = { title: string; work: Work; target: number; needsCache?: boolean };

const rowsFor = ({ picks: { common, seldom } }: Plan): Row[] => [
  { title: "`count=true`, no filter", work: [{ path: "/v1/contents?count=true" }], target: 1.5 },
  {
    title: "`count=true`, each of 50 tags",
    work: common.slice(0, 50).map((tag) => byTags([tag], "/v1/contents", "&count=true")),
    target: 1.5,
  },
  {
    title: "Tag counts within each of the 3 commonest tags",
    work: common.slice(0, 3).map((tag) => byTags([tag], "/v1/tags")),
    target: 1.5,
    needsCache: true,
  },
  ...seldom.slice(0, 3).map((pair) => ({
    title: `Seldom meet: \`${pair.join("` `")}\``,
    work: [byTags(pair)],
    target: 2,
  })),
];

export const screen = async ({ tagger, uncached, size }: Site, plan: Plan): Promise<void> => {
  const row = table(
    `A screen, ${number(size)} contents: p50 in ms`,
    "Work",
    "Cache",
    "It",
    "Plain page",
    "Ratio",
    "Target",
  );
  for (const { title, work, target, needsCache } of rowsFor(plan)) {
    for (const [cache, server] of Object.entries({ off: uncached, on: tagger })) {
      const { it, plain } = await inTurns(plan, {
        it: await alone(server, work),
        plain: await alone(server, PLAIN_PAGE),
      });
      const each = ratios(it, plain, "p50");
      const verdict =
        needsCache && cache === "off"
          ? [spread(each), "none"]
          : [atMost(each, target), `≤ ${target}`];
      row(title, cache, middle(it, "p50"), middle(plain, "p50"), ...verdict);
    }
  }
};

/** Typical requests, to set beside a run at another size. */
export const sizes = async (
  { tagger, uncached, size, importSeconds }: Site,
  plan: Plan,
): Promise<void> => {
  const { common, seldom, fragment, tagOn, wordOn, together } = plan.picks;
  const [first = "", second = ""] = together;
  const works: Record<string, Work> = {
    "A plain page": PLAIN_PAGE,
    "One tag": plan.oneTag.slice(0, 50),
    "Three tags": plan.threeTags.slice(0, 50),
    "Tags that seldom meet": seldom.map((pair) => byTags(pair)),
    "`or`": [byQuery(`${term(tagOn(100))} or ${term(tagOn(300))}`)],
    "`not`": [byQuery(`${term(first)} not ${term(second)}`)],
    "A rare word": [byQuery(wordOn(10))],
    "A common word": [byQuery(wordOn(3000))],
    "`count=true`, one tag": [byTags([first], "/v1/contents", "&count=true")],
    "`count=true`, two tags": [byTags([first, second], "/v1/contents", "&count=true")],
    "Tag counts": [{ path: "/v1/tags" }],
    "Tag counts within the commonest tag": [byTags(common.slice(0, 1), "/v1/tags")],
    [`Tag counts within \`${fragment}\``]: [byQuery(fragment, "/v1/tags")],
  };
  const row = table(
    `${number(size)} contents, imported in ${number(importSeconds)} s: p50 in ms`,
    "Work",
    "Uncached",
    "Cached",
  );
  for (const [title, work] of Object.entries(works)) {
    const results = await inTurns(plan, {
      off: await alone(uncached, work),
      on: await alone(tagger, work),
    });
    row(title, ...Object.values(results).map((samples) => spread(samples.map(({ p50 }) => p50))));
  }
};
