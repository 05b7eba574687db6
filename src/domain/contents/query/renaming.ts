import type { Key } from "#kit/domain";
import { tokenize } from "./tokens.ts";

const quotedIfNeeded = (name: string): string =>
  /[\s"()*]/.test(name) ? `"${name.replace(/["\\]/g, "\\$&")}"` : name;

/** A valid query with a tag's new name wherever it names that tag. The rest stays as it was typed. */
export const withTagRenamed = (source: string, from: Key, to: string): string =>
  tokenize(source).reduceRight((text, { start, end, value }) => {
    if (typeof value !== "object" || value.kind !== "tag" || value.key !== from) return text;
    const field = text[start] === "#" ? "#" : "tag:";
    return text.slice(0, start) + field + quotedIfNeeded(to) + text.slice(end);
  }, source);
