// Tagger against the baselines.
import { deepEqual, ok } from "node:assert/strict";
import { type Arena, type Contender, call, startBaseline } from "./contenders.ts";
import type { Item, Picks } from "./data.ts";
import { inTurns, load, type Sample, type Work } from "./load.ts";
import { atLeast, number, table } from "./report.ts";
import type { Site } from "./site.ts";

export type Plan = { rounds: number; seconds: number; picks: Picks; adding: Work };

const CONNECTIONS = 16;

export const byTags = (path: string, tags: string[]): string =>
  `${path}?${tags.map((tag) => `tag=${encodeURIComponent(tag)}`).join("&")}`;

/** The page by so many of the tags that most often go together. */
export const commonPage = ({ picks }: Plan, tags: number): Work => ({
  path: byTags("/v1/contents", picks.together.slice(0, tags)),
});

const summary = ({ rate, p50, p99 }: Sample) => `${number(rate)} (${number(p50)}; ${number(p99)})`;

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
  { address, tagger, size }: Site,
  plan: Plan,
  arena: Arena,
): Promise<void> => {
  const original = await startBaseline("original", address, tagger, arena);
  const path = byTags("/get-contents", [plan.picks.tagOn(100)]);
  await checkAgreement([tagger, original], path, (answer: { content: Item }[]) =>
    answer.map(({ content }) => JSON.stringify([content.message, content.tags.toSorted()])).sort(),
  );
  // Two connections, and longer, because the original answers only a few a second.
  const run = (contender: Contender) => () => load(contender, { path }, 2, plan.seconds * 2);
  const results = await inTurns(plan.rounds, { tagger: run(tagger), original: run(original) });
  table(
    "/get-contents: requests a second (p50; p99 in ms)",
    "Contents",
    "Tagger",
    "Original",
    "Ratio, target ≥ 100",
    "Original's peak MB",
  )(
    size,
    summary(results.tagger),
    summary(results.original),
    atLeast(results.tagger.rate / results.original.rate, 100),
    original.peakMegabytes(),
  );
};

export type Field = Pick<Site, "size"> & Record<"tagger" | "floor" | "peer", Contender>;

export const withPeers = async ({ address, tagger, size }: Site, arena: Arena): Promise<Field> => ({
  size,
  tagger,
  floor: await startBaseline("floor", address, tagger, arena),
  peer: await startBaseline("peer", address, tagger, arena),
});

export const againstPeers = async (
  title: string,
  work: Work,
  fields: Field[],
  plan: Plan,
): Promise<void> => {
  const row = table(
    `${title}: requests a second (p50; p99 in ms)`,
    ...["Contents", "Tagger", "Floor", "Peer", "÷ floor, target ≥ 0.7", "÷ peer, target ≥ 1.3"],
    "Peak MB of each",
  );
  for (const { size, tagger, floor, peer } of fields) {
    const all = [tagger, floor, peer];
    if (!work.bodies) await checkAgreement(all, work.path, ({ items }: { items: Item[] }) => items);
    const run = (contender: Contender) => () => load(contender, work, CONNECTIONS, plan.seconds);
    const results = await inTurns(plan.rounds, {
      tagger: run(tagger),
      floor: run(floor),
      peer: run(peer),
    });
    const { rate } = results.tagger;
    row(
      size,
      ...Object.values(results).map(summary),
      atLeast(rate / results.floor.rate, 0.7),
      atLeast(rate / results.peer.rate, 1.3),
      all.map((one) => number(one.peakMegabytes())).join(", "),
    );
  }
};
