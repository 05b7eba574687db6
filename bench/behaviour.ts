// Tagger against itself: at another size, for another query, or under another load.
import { equal } from "node:assert/strict";
import { call, credentialsOf } from "./contenders.ts";
import type { Item } from "./data.ts";
import {
  interleaved,
  load,
  medianOf,
  onOneConnection,
  type Request,
  ratios,
  type Work,
} from "./load.ts";
import { atMost, table } from "./report.ts";
import { copySeconds, type Site, timed } from "./site.ts";
import { byQuery, byTags, type Plan, term } from "./work.ts";

const byTag = (...tags: string[]) => [byTags(tags)];

/** A request for the page nine tenths of the way through a tag's contents. */
const latePage = async ({ tagger }: Site, tag: string): Promise<Work> => {
  const { path } = byTags([tag]);
  const { total } = await call<{ total: number }>(tagger, `${path}&count=true`);
  let cursor = "";
  for (let left = Math.floor(total * 0.9); left > 0; left -= 1000) {
    const page = await call<{ nextCursor: string }>(
      tagger,
      `${path}&limit=${Math.min(left, 1000)}${cursor}`,
    );
    cursor = `&cursor=${page.nextCursor}`;
  }
  return [{ path: path + cursor }];
};

export const scaling = async (small: Site, large: Site, plan: Plan): Promise<void> => {
  const { tagOn, together } = plan.picks;
  const [common = "", second = ""] = together;
  const works: Record<string, (site: Site) => Work | Promise<Work>> = {
    "A tag on about 5 of the smaller set": () => byTag(tagOn(5)),
    "A tag on about 60": () => byTag(tagOn(60)),
    "The commonest tag": () => byTag(common),
    "Two tags": () => byTag(common, second),
    "`or`": () => [byQuery(`${term(tagOn(100))} or ${term(tagOn(300))}`)],
    "`not`": () => [byQuery(`${term(common)} not ${term(second)}`)],
    "A late page": (site) => latePage(site, common),
    Completion: () => [
      {
        path: `/v1/tags?limit=10&prefix=${encodeURIComponent([...common][0] ?? "")}`,
      },
    ],
    Adding: () => plan.adding,
  };
  const row = table(
    "With more data, uncached: p50 in ms",
    "Work",
    ...[small, large].map(({ size }) => `${size.toLocaleString("en")} contents`),
    "Ratio, target ≤ 2",
  );
  for (const [name, workOn] of Object.entries(works)) {
    const { less, more } = await interleaved(plan, {
      less: await onOneConnection(small.uncached, await workOn(small)),
      more: await onOneConnection(large.uncached, await workOn(large)),
    });
    row(name, medianOf(less, "p50"), medianOf(more, "p50"), atMost(ratios(more, less, "p50"), 2));
  }
};

export const wordSearch = async (sites: Site[], plan: Plan): Promise<void> => {
  const row = table(
    "Word search, uncached: p50 in ms",
    "Word",
    "Contents",
    "Search",
    "Page by one tag",
    "Ratio, target ≤ 10",
  );
  for (const site of sites) {
    for (const count of [10, 100, 300, 3000]) {
      const word = plan.picks.wordOn(count);
      const { search, page } = await interleaved(plan, {
        search: await onOneConnection(site.uncached, [byQuery(word)]),
        page: await onOneConnection(site.uncached, byTag(...plan.picks.together.slice(0, 1))),
      });
      row(
        `\`${word}\`, on about ${count} of the smaller set`,
        site.size,
        medianOf(search, "p50"),
        medianOf(page, "p50"),
        atMost(ratios(search, page, "p50"), 10),
      );
    }
  }
};

export const duringLogins = async ({ uncached: tagger }: Site, plan: Plan): Promise<void> => {
  const logIn: Request = { method: "POST", path: "/login", body: credentialsOf("bench0") };
  const read = (seconds: number) => load(tagger, plan.oneTag, 4, { seconds: seconds * 2 });
  let loginRate = 0;
  const { quiet, busy } = await interleaved(plan, {
    quiet: read,
    async busy(seconds) {
      const [reads, logins] = await Promise.all([
        read(seconds),
        load(tagger, [logIn], 16, { seconds: seconds * 2 }),
      ]);
      loginRate = logins.rate;
      // Waits for the hashes that are still queued.
      await call(tagger, logIn.path, logIn.body);
      return reads;
    },
  });
  table(
    "Uncached reads while 16 clients log in: p99 in ms",
    "Quiet",
    "Busy",
    "Ratio, target ≤ 3",
    "Logins a second",
  )(
    medianOf(quiet, "p99"),
    medianOf(busy, "p99"),
    atMost(ratios(busy, quiet, "p99"), 3),
    loginRate,
  );
};

export const wholeCollection = async (
  { size, address, tagger, importSeconds }: Site,
  items: Item[],
): Promise<void> => {
  const copy = await copySeconds(address, items);
  const { total } = await call<{ total: number }>(tagger, "/v1/contents?count=true");
  const seconds = await timed(async () =>
    equal((await call<unknown[]>(tagger, "/get-contents")).length, total),
  );
  table(
    "A whole collection, once: seconds",
    "Contents",
    "Import",
    "COPY",
    "Ratio, target ≤ 3",
    "/get-contents",
    "Peak MB so far, target < 300",
  )(
    size,
    importSeconds,
    copy,
    atMost([importSeconds / copy], 3),
    seconds,
    atMost([tagger.peakMegabytes()], 300),
  );
};
