import { withPlainLetters } from "../../src/domain/contents/query/plain-letters.ts";

/** Near enough to the server's keys to keep a tag from being offered twice. */
export const tagKey = (name: string): string => name.normalize().toLowerCase();

export const hasTag = (tags: string[], name: string): boolean =>
  tags.some((tag) => tagKey(tag) === tagKey(name));

/** Near enough to what a loose search compares, for marking and ordering what it has found. */
export const loosely = (text: string): string =>
  withPlainLetters(text, (bare) => bare.toUpperCase().toLowerCase().replaceAll("ς", "σ"));
