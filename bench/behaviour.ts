// Tagger against itself: at another size, for another query, or under another load.
import { equal } from "node:assert/strict";
import { byTags, commonPage, type Plan } from "./comparisons.ts";
import { CREDENTIALS, call } from "./contenders.ts";
import { inTurns, load, type Work } from "./load.ts";
import { atMost, table } from "./report.ts";
import type { Site } from "./site.ts";

const byQuery = (q: string) => ({ path: `/v1/contents?q=${encodeURIComponent(q)}` });
const byTag = (...tags: string[]) => ({ path: byTags("/v1/contents", tags) });
const term = (tag = "") => `tag:${JSON.stringify(tag)}`;

/** Nine tenths of the way through a tag's contents. */
const latePage = async ({ tagger }: Site, tag: string): Promise<Work> => {
  const { path } = byTag(tag);
  const { total } = await call<{ total: number }>(tagger, `${path}&count=true`);
  let cursor = "";
  for (let left = Math.floor(total * 0.9); left > 0; left -= 1000) {
    const page = await call<{ nextCursor: string }>(
      tagger,
      `${path}&limit=${Math.min(left, 1000)}${cursor}`,
    );
    cursor = `&cursor=${page.nextCursor}`;
  }
  return { path: path + cursor };
};

const alone =
  ({ tagger }: Site, work: Work, { seconds }: Plan) =>
  () =>
    load(tagger, work, 1, seconds / 4);

export const scaling = async (small: Site, large: Site, plan: Plan): Promise<void> => {
  const { tagOn, together } = plan.picks;
  const [common = "", second = ""] = together;
  const works: Record<string, (site: Site) => Work | Promise<Work>> = {
    "A tag on about 5 of the smaller set": () => byTag(tagOn(5)),
    "A tag on about 60": () => byTag(tagOn(60)),
    "The commonest tag": () => byTag(common),
    "Two tags": () => byTag(common, second),
    "`or`": () => byQuery(`${term(tagOn(100))} or ${term(tagOn(300))}`),
    "`not`": () => byQuery(`${term(common)} not ${term(second)}`),
    "A late page": (site) => latePage(site, common),
    Completion: () => ({
      path: `/v1/tags?limit=10&prefix=${encodeURIComponent([...common][0] ?? "")}`,
    }),
    Adding: () => plan.adding,
  };
  const row = table(
    "With more data: p50 in ms",
    "Work",
    ...[small, large].map(({ size }) => `${size.toLocaleString("en")} contents`),
    "Ratio, target ≤ 2",
  );
  for (const [name, workOn] of Object.entries(works)) {
    const { less, more } = await inTurns(plan.rounds, {
      less: alone(small, await workOn(small), plan),
      more: alone(large, await workOn(large), plan),
    });
    row(name, less.p50, more.p50, atMost(more.p50 / less.p50, 2));
  }
};

export const wordSearch = async (sites: Site[], plan: Plan): Promise<void> => {
  const row = table(
    "Word search: p50 in ms",
    "Word",
    "Contents",
    "Search",
    "Page by one tag",
    "Ratio, target ≤ 10",
  );
  for (const site of sites) {
    for (const count of [10, 100, 300, 3000]) {
      const word = plan.picks.wordOn(count);
      const { search, page } = await inTurns(plan.rounds, {
        search: alone(site, byQuery(word), plan),
        page: alone(site, commonPage(plan, 1), plan),
      });
      row(
        `\`${word}\`, on about ${count} of the smaller set`,
        site.size,
        search.p50,
        page.p50,
        atMost(search.p50 / page.p50, 10),
      );
    }
  }
};

export const duringLogins = async ({ tagger }: Site, plan: Plan): Promise<void> => {
  const seconds = plan.seconds * 2;
  const read = () => load(tagger, commonPage(plan, 1), 4, seconds);
  let loginRate = 0;
  const { quiet, busy } = await inTurns(plan.rounds, {
    quiet: read,
    async busy() {
      const [reads, logins] = await Promise.all([
        read(),
        load(tagger, { path: "/login", bodies: [CREDENTIALS] }, 16, seconds),
      ]);
      loginRate = logins.rate;
      // Waits for the hashes that are still queued.
      await call(tagger, "/login", CREDENTIALS);
      return reads;
    },
  });
  table(
    "Reads while 16 clients log in: p99 in ms",
    "Quiet",
    "Busy",
    "Ratio, target ≤ 3",
    "Logins a second",
  )(quiet.p99, busy.p99, atMost(busy.p99 / quiet.p99, 3), loginRate);
};

export const wholeCollections = async (sites: Site[]): Promise<void> => {
  const row = table(
    "Whole collections: seconds",
    ...[
      "Contents",
      "Import",
      "COPY",
      "Ratio, target ≤ 3",
      "/get-contents",
      "Peak MB of the whole run, target < 300",
    ],
  );
  for (const { size, tagger, importSeconds, copySeconds } of sites) {
    const started = performance.now();
    const { length } = await call<unknown[]>(tagger, "/get-contents");
    const seconds = (performance.now() - started) / 1000;
    equal(length, (await call<{ total: number }>(tagger, "/v1/contents?count=true")).total);
    row(
      size,
      importSeconds,
      copySeconds,
      atMost(importSeconds / copySeconds, 3),
      `${seconds.toFixed(1)} for ${length.toLocaleString("en")}`,
      atMost(tagger.peakMegabytes(), 300),
    );
  }
};
