import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

export type Item = { message: string; tags: string[] };

/** Tags and words follow Zipf's law, as people's do. The same on every run. */
export const generate = (size: number): Item[] => {
  let state = 1;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const skewed = (kinds: number) => Math.floor(kinds ** random());
  const name = (n: number) =>
    (n * 7919 + 50_000).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz".charAt(Number(digit)));
  return Array.from({ length: size }, (_, n) => ({
    message: `${n}: ${Array.from({ length: 8 }, () => name(skewed(20_000))).join(" ")}`,
    tags: [...new Set(Array.from({ length: skewed(12) }, () => `${name(skewed(2000))}-tag`))],
  }));
};

export const readItems = (path: string): Item[] => {
  const bytes = readFileSync(path);
  const text = String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes);
  return text.split("\n").flatMap((line) => (line.trim() ? JSON.parse(line.trim()) : []));
};

/** Each copy is numbered, or an import would drop it as a duplicate. */
export const repeated = (items: Item[], times: number): Item[] =>
  Array.from({ length: times }, (_, copy) =>
    items.map(({ message, tags }) => ({ message: `${message} (${copy})`, tags })),
  ).flat();

const ranked = (lists: string[][]): [string, number][] => {
  const counts = new Map<string, number>();
  for (const name of lists.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([, one], [, other]) => other - one);
};

const nearest = (counts: [string, number][], wanted: number): string =>
  counts.toSorted(([, a], [, b]) => Math.abs(a - wanted) - Math.abs(b - wanted))[0]?.[0] ?? "";

export type Picks = {
  /** The commonest tag, then those that most often go with it. */
  together: string[];
  /** The tag, or the word, that is on about so many items. */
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
  return {
    together,
    tagOn: (count) => nearest(tags, count),
    wordOn: (count) => nearest(words, count),
  };
};
