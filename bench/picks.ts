import type { Item } from "./data.ts";

const ranked = (lists: string[][]): [string, number][] => {
  const counts = new Map<string, number>();
  for (const name of lists.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([, one], [, other]) => other - one);
};

const nearest = (counts: [string, number][], wanted: number): string =>
  counts.toSorted(([, a], [, b]) => Math.abs(a - wanted) - Math.abs(b - wanted))[0]?.[0] ?? "";

const pairsOf = (tags: string[]): string[][] =>
  tags.flatMap((one, n) => tags.slice(n + 1).map((other) => [one, other]));

/** The pairs of common tags for which a search must skip the most contents to fill a page. */
const seldomMeeting = (items: Item[], tags: [string, number][]): string[][] => {
  const common = new Map(tags.slice(0, 20));
  const lists = items.map((item) => item.tags.filter((tag) => common.has(tag)));
  return pairsOf([...common.keys()])
    .map((pair) => {
      const met = lists.filter((list) => pair.every((tag) => list.includes(tag))).length;
      const rarer = Math.min(...pair.map((tag) => common.get(tag) ?? 0));
      return { pair, passed: met === 0 ? 0 : rarer / met };
    })
    .sort((a, b) => b.passed - a.passed)
    .slice(0, 5)
    .map(({ pair }) => pair);
};

const commonTriples = (items: Item[]): string[][] => {
  const step = Math.ceil(items.length / 3000);
  const triples = items
    .filter((_, n) => n % step === 0)
    .map(({ tags }) => tags.slice(0, 8).sort())
    .map((tags) =>
      tags.flatMap((one, n) =>
        pairsOf(tags.slice(n + 1)).map((pair) => JSON.stringify([one, ...pair])),
      ),
    );
  return ranked(triples)
    .slice(0, 200)
    .map(([triple]) => JSON.parse(triple));
};

export type Picks = {
  /** The 200 commonest tags, and 200 common triples. */
  common: string[];
  triples: string[][];
  /** Five pairs of common tags that occur together, but least often. */
  seldom: string[][];
  /** The three letters that start a word in the most messages. */
  fragment: string;
  /** The commonest tag, then those that most often go with it. */
  together: string[];
  /** The tag, or the word, that is on about `count` items. */
  tagOn: (count: number) => string;
  wordOn: (count: number) => string;
};

export const picksFrom = (items: Item[]): Picks => {
  const together: string[] = [];
  while (together.length < 3) {
    const lists = items
      .map(({ tags }) => tags)
      .filter((tags) => together.every((tag) => tags.includes(tag)));
    const next = ranked(lists).find(([tag]) => !together.includes(tag));
    if (!next) throw new Error("The data needs items with at least three tags.");
    together.push(next[0]);
  }
  const tags = ranked(items.map(({ tags }) => tags));
  const words = ranked(
    items.map(({ message }) => [...new Set(message.toLowerCase().match(/\p{L}{4,}/gu))]),
  );
  const starts = ranked(
    items.map(({ message }) => [...new Set(message.toLowerCase().match(/(?<!\p{L})\p{L}{3}/gu))]),
  );
  return {
    common: tags.slice(0, 200).map(([tag]) => tag),
    triples: commonTriples(items),
    seldom: seldomMeeting(items, tags),
    fragment: starts[0]?.[0] ?? "",
    together,
    tagOn: (count) => nearest(tags, count),
    wordOn: (count) => nearest(words, count),
  };
};
