// Tagger against the baselines.
import { deepEqual, ok } from "node:assert/strict";
import { type Arena, type Contender, call, startBaseline } from "./contenders.ts";
import type { Item } from "./data.ts";
import { inTurns, load, middle, ratios, type Sample, type Work } from "./load.ts";
import { atLeast, number, spread, table } from "./report.ts";
import type { Site } from "./site.ts";
import { byTags, type Plan } from "./work.ts";

const CONNECTIONS = 16;

const summary = (samples: Sample[]) =>
  `${number(middle(samples, "rate"))} (${number(middle(samples, "p50"))}; ${number(middle(samples, "p99"))})`;

const checkAgreement = async <Answer>(
  contenders: Contender[],
  path: string,
  itemsOf: (answer: Answer) => unknown[],
) => {
  const [first, ...others] = await Promise.all(
    contenders.map(async (one) => itemsOf(await call(one, path))),
  );
  ok(first?.length, `${path} finds nothing`);
  for (const other of others) deepEqual(other, first, `The contenders disagree on ${path}`);
};

export const againstOriginal = async (
  { address, uncached: tagger, size }: Site,
  plan: Plan,
  arena: Arena,
): Promise<void> => {
  const original = await startBaseline("original", address, tagger, arena);
  const { path } = byTags([plan.picks.tagOn(100)], "/get-contents");
  await checkAgreement([tagger, original], path, (answer: { content: Item }[]) =>
    answer.map(({ content }) => JSON.stringify([content.message, content.tags.toSorted()])).sort(),
  );
  // Two connections, and longer, because the original answers only a few a second.
  const run = (contender: Contender) => (seconds: number) =>
    load(contender, [{ path }], 2, { seconds: seconds * 2 });
  const results = await inTurns(plan, { tagger: run(tagger), original: run(original) });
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
};

/** `target` is for Tagger without its cache, against the peer. */
export type Race = { title: string; work: Work; target?: number };

export const againstPeers = async (
  site: Site,
  races: Race[],
  plan: Plan,
  arena: Arena,
): Promise<void> => {
  const { address, tagger, uncached, size } = site;
  const floor = await startBaseline("floor", address, tagger, arena);
  const peer = await startBaseline("peer", address, tagger, arena);
  const all = [tagger, uncached, floor, peer];
  const row = table(
    `${CONNECTIONS} connections, ${number(size)} contents: requests a second (p50; p99 in ms)`,
    ...["Work", "Cached", "Uncached", "Floor", "Peer", "Uncached ÷ floor, target ≥ 0.7"],
    ...["Uncached ÷ peer", "Its target", "Cached ÷ peer", "Peak MB of each"],
  );
  for (const { title, work, target } of races) {
    for (const { path } of work.filter(({ body }) => !body).slice(0, 10)) {
      await checkAgreement(all, path, ({ items }: { items: Item[] }) => items);
    }
    const run = (contender: Contender) => (seconds: number) =>
      load(contender, work, CONNECTIONS, { seconds });
    // The compiler needs some thousand requests before a contender runs at its speed.
    const results = await inTurns(
      { ...plan, warmUp: 5 },
      {
        cached: run(tagger),
        uncached: run(uncached),
        floor: run(floor),
        peer: run(peer),
      },
    );
    const overPeer = ratios(results.uncached, results.peer, "rate");
    row(
      title,
      ...Object.values(results).map(summary),
      atLeast(ratios(results.uncached, results.floor, "rate"), 0.7),
      ...(target ? [atLeast(overPeer, target), `≥ ${target}`] : [spread(overPeer), "none"]),
      spread(ratios(results.cached, results.peer, "rate")),
      all.map((one) => number(one.peakMegabytes())).join(", "),
    );
  }
  await Promise.all([floor.stop(), peer.stop()]);
};
