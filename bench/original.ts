// Compares Tagger with the method of its predecessor, servant-template.
import { deepEqual, ok } from "node:assert/strict";
import { type Arena, type Contender, call, startBaseline } from "./contenders.ts";
import type { Item } from "./data.ts";
import { interleaved, load, ratios } from "./load.ts";
import { summary } from "./race.ts";
import { atLeast, table } from "./report.ts";
import type { Site } from "./site.ts";
import { byTags, type Plan } from "./work.ts";

export const againstOriginal = async (
  { address, uncached: tagger, size }: Site,
  plan: Plan,
  arena: Arena,
): Promise<void> => {
  const original = await startBaseline("original", address, tagger, arena);
  const { path } = byTags([plan.picks.tagOn(100)], "/get-contents");
  const found = async (contender: Contender) =>
    (await call<{ content: Item }[]>(contender, path))
      .map(({ content }) => JSON.stringify([content.message, content.tags.toSorted()]))
      .sort();
  ok((await found(tagger)).length, `${path} finds nothing`);
  deepEqual(await found(original), await found(tagger), `The contenders disagree on ${path}`);
  // Two connections, and longer, because the original answers only a few a second.
  const run = (contender: Contender) => (seconds: number) =>
    load(contender, [{ path }], 2, { seconds: seconds * 2 });
  const results = await interleaved(plan, { tagger: run(tagger), original: run(original) });
  table(
    "/get-contents, uncached: requests a second (p50; p99 in ms)",
    "Contents",
    "Tagger",
    "Original",
    "Ratio, target ≥ 100",
    "Original's peak MB",
  )(
    size,
    summary(results.tagger),
    summary(results.original),
    atLeast(ratios(results.tagger, results.original, "rate"), 100),
    original.peakMegabytes(),
  );
  await original.stop();
};
