// Measures how one demanding user affects other users' latency, and the process's memory.
import { equal, ok } from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { withConnection } from "#kit/postgres";
import { project } from "../src/project.ts";
import { type Arena, call, signUp, startService } from "./contenders.ts";
import { type Item, repeated } from "./data.ts";
import { interleaved, load, medianOf, ratios } from "./load.ts";
import { atMost, table } from "./report.ts";
import { importInto, type Site } from "./site.ts";
import { byQuery, PLAIN_PAGE, type Plan } from "./work.ts";

/**
 * Runs without the cache, so that the other user's page needs a database connection. Every search
 * is different, so that no two can share a query.
 */
export const fairness = async ({ uncached }: Site, plan: Plan, items: Item[]): Promise<void> => {
  const other = await signUp(uncached, "other");
  await importInto(other, repeated(items.slice(0, 1000), 1));
  const read = (seconds: number) => load(other, PLAIN_PAGE, 1, { seconds, mayFail: true });
  let [sent, refused] = [0, 0];
  const search = async () => {
    const { path } = byQuery(`${plan.picks.fragment} -zz${++sent}`, "/v1/tags");
    const answer = await fetch(uncached.url + path, { headers: uncached.headers });
    const text = await answer.text();
    if (answer.ok) return;
    ok([429, 503].includes(answer.status), text);
    refused += 1;
    await sleep(100);
  };
  const { quiet, busy } = await interleaved(plan, {
    quiet: read,
    async busy(seconds) {
      let isOver = false;
      const searchers = Array.from({ length: 16 }, async () => {
        while (!isOver) await search();
      });
      await sleep(200);
      const sample = await read(seconds * 2);
      isOver = true;
      await Promise.all(searchers);
      return sample;
    },
  });
  table(
    `Another user's uncached page during 16 of \`/v1/tags?q=${plan.picks.fragment} -zzN\`: mean in ms`,
    ...[
      "Quiet",
      "Busy",
      "Ratio, target ≤ 5",
      "Busy p99",
      "Pages failed, target 0",
      "Searches refused",
    ],
  )(
    medianOf(quiet, "mean"),
    medianOf(busy, "mean"),
    atMost(ratios(busy, quiet, "mean"), 5),
    medianOf(busy, "p99"),
    busy.reduce((sum, { failed }) => sum + failed, 0),
    `${refused} of ${sent}`,
  );
};

/** Each round has a new process, since a peak can't be reset. */
export const memory = async (
  { address, tagger }: Site,
  { rounds }: Plan,
  arena: Arena,
): Promise<void> => {
  await withConnection(
    address,
    async (sql) => sql`
    insert into contents select ${tagger.userId}, gen_random_uuid(), now(), now(),
      repeat(md5(n::text), 3125), '{}', '{}', '' from generate_series(1, 1000) n`,
  );
  const row = table(
    "`limit=1000` of 100,000-character messages",
    "Encoding",
    "Peak MB, target < 300",
  );
  for (const encoding of ["identity", "gzip"]) {
    const peaks: number[] = [];
    while (peaks.length < rounds) {
      const fresh = await startService(project, address, arena);
      const headers = { ...tagger.headers, "Accept-Encoding": encoding };
      const { items } = await call<{ items: Item[] }>(
        { ...fresh, headers },
        "/v1/contents?limit=1000",
      );
      equal(items.filter(({ message }) => message.length === 100_000).length, 1000);
      peaks.push(fresh.peakMegabytes());
      await fresh.stop();
    }
    row(encoding, atMost(peaks, 300));
  }
};
