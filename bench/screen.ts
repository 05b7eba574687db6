// Measures what a client's screen needs besides a page, such as totals and tag counts, on one
// connection.
import { interleaved, load, medianOf, onOneConnection, ratios, type Work } from "./load.ts";
import { atMost, number, spread, table } from "./report.ts";
import type { Site } from "./site.ts";
import { byQuery, byTags, PLAIN_PAGE, type Plan, term } from "./work.ts";

type Row = { title: string; work: Work; target?: number };

const rowsFor = ({ picks: { common, seldom } }: Plan): Row[] => {
  const [first = "", second = "", third = ""] = common;
  const total = (tags: string[]) => byTags(tags, "/v1/contents", "&count=true");
  const mixed = `(${term(first)} or ${term(second)}) not ${term(third)}`;
  const tagCounts = (tags: string[]) => [byTags(tags, "/v1/tags")];
  return [
    { title: "Total, no filter", work: [{ path: "/v1/contents?count=true" }], target: 1.5 },
    {
      title: "Total of one tag",
      work: common.slice(0, 50).map((tag) => total([tag])),
      target: 1.5,
    },
    { title: "Total of the two commonest tags", work: [total([first, second])], target: 4 },
    {
      title: "Total of `(a or b) not c`",
      work: [{ path: `${byQuery(mixed).path}&count=true` }],
    },
    { title: "Tag counts within the commonest tag", work: tagCounts([first]), target: 40 },
    { title: "Tag counts within `(a or b) not c`", work: [byQuery(mixed, "/v1/tags")] },
    {
      title: "Tag counts within each of 50 tags",
      work: common.slice(0, 50).flatMap((tag) => tagCounts([tag])),
    },
    { title: "Tag counts within tags that seldom meet", work: seldom.flatMap(tagCounts) },
    {
      title: "A page by tags that seldom meet",
      work: seldom.map((pair) => byTags(pair)),
      target: 2,
    },
  ];
};

export const againstPlainPage = async (
  heading: string,
  { uncached, size, users }: Site,
  plan: Plan,
  rows: Row[],
): Promise<void> => {
  const row = table(
    `${heading}, uncached, ${number(size / users.length)} contents in the library: p50 in ms`,
    ...["Work", "It", "Plain page", "Ratio", "Target"],
  );
  // Without this warm-up, the plain page would seem slower than it is.
  await load(uncached, PLAIN_PAGE, 4, { seconds: 3 });
  for (const { title, work, target } of rows) {
    const { it, plain } = await interleaved(plan, {
      it: await onOneConnection(uncached, work),
      plain: await onOneConnection(uncached, PLAIN_PAGE),
    });
    const each = ratios(it, plain, "p50");
    const verdict = target ? [atMost(each, target), `≤ ${target}`] : [spread(each), "none"];
    row(title, medianOf(it, "p50"), medianOf(plain, "p50"), ...verdict);
  }
};

/** The time of a total includes that of the page that it comes with. */
export const screen = (site: Site, plan: Plan): Promise<void> =>
  againstPlainPage("A screen", site, plan, rowsFor(plan));

/** Measures typical requests, for comparison with a run on another amount of data. */
export const sizes = async (
  { tagger, uncached, size, importSeconds }: Site,
  plan: Plan,
): Promise<void> => {
  const { fragment, tagOn, wordOn, together } = plan.picks;
  const [first = "", second = ""] = together;
  const works: Record<string, Work> = {
    "A plain page": PLAIN_PAGE,
    "One tag": plan.oneTag.slice(0, 50),
    "Three tags": plan.threeTags.slice(0, 50),
    "`or`": [byQuery(`${term(tagOn(100))} or ${term(tagOn(300))}`)],
    "`not`": [byQuery(`${term(first)} not ${term(second)}`)],
    "A rare word": [byQuery(wordOn(10))],
    "A common word": [byQuery(wordOn(3000))],
    [`Total of \`${fragment}\``]: [{ path: `${byQuery(fragment).path}&count=true` }],
    "Tag counts": [{ path: "/v1/tags" }],
    [`Tag counts within \`${fragment}\``]: [byQuery(fragment, "/v1/tags")],
  };
  const row = table(
    `${number(size)} contents, imported in ${number(importSeconds)} s: p50 in ms`,
    "Work",
    "Uncached",
    "Cached",
  );
  for (const [title, work] of Object.entries(works)) {
    const results = await interleaved(plan, {
      off: await onOneConnection(uncached, work),
      on: await onOneConnection(tagger, work),
    });
    row(title, ...Object.values(results).map((samples) => spread(samples.map(({ p50 }) => p50))));
  }
};
