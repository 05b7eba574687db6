import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type Draft, messageSchema } from "../src/domain/contents/content.ts";
import { tagsSchema } from "../src/domain/contents/tag.ts";

export type Item = { message: string; tags: string[] };

export const draftOf = ({ message, tags }: Item): Draft => ({
  message: messageSchema.parse(message),
  tags: tagsSchema.parse(tags),
});

/** Draws numbers from 1 up to `kinds` by Zipf's law. The sequence is the same on every run. */
const skewedNumbers = (): ((kinds: number) => number) => {
  let state = 1;
  return (kinds) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor(kinds ** (state / 2_147_483_647));
  };
};

/** Generates items in which a few tags and words are common and most are rare, as in real data. */
export const generate = (size: number): Item[] => {
  const skewed = skewedNumbers();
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

/** Repeats the items. Each copy is numbered, or an import would drop it as a duplicate. */
export const repeated = (items: Item[], times: number): Item[] =>
  Array.from({ length: times }, (_, copy) =>
    items.map(({ message, tags }) => ({ message: `${message} (${copy})`, tags })),
  ).flat();

/** Adds `count` new tags, each to four items that lie far apart. */
export const withRareTags = (items: Item[], count: number): Item[] => {
  const tagged = items.map(({ message, tags }) => ({ message, tags: [...tags] }));
  for (let use = 0; use < 4 * count; use += 1) {
    tagged[(use * 7919) % tagged.length]?.tags.push(`rare-${use % count}`);
  }
  return tagged;
};

/**
 * Adds a link to nine items in ten, with a few sites common and most rare. One link in a hundred is
 * a duplicate. `blogs.example` has thousands of subdomains, and `wiki.example` has 40.
 */
export const withLinks = (items: Item[]): Item[] => {
  const skewed = skewedNumbers();
  const hostFor = (n: number) => {
    if (n % 50 === 1) return `b${skewed(20_000)}.blogs.example`;
    return n % 50 === 2 ? `w${skewed(41)}.wiki.example` : `www.site${skewed(20_000)}.example`;
  };
  let link = "";
  return items.map(({ message, tags }, n) => {
    if (n % 100 !== 99) link = `https://${hostFor(n)}/pages/${n}`;
    return { message: n % 10 === 0 ? message : `${message}\n${link}`, tags };
  });
};
