import { withPlainLetters } from "../../src/domain/contents/query/plain-letters.ts";

/** Approximates the key by which the server compares tags, so that no tag is offered twice. */
export const tagKey = (name: string): string => name.normalize().toLowerCase();

export const hasTag = (tags: string[], name: string): boolean =>
  tags.some((tag) => tagKey(tag) === tagKey(name));

/**
 * Removes case and accents much as the server's loose search does, for highlighting and sorting.
 */
export const loosely = (text: string): string =>
  withPlainLetters(text, (bare) => bare.toUpperCase().toLowerCase().replaceAll("ς", "σ"));
