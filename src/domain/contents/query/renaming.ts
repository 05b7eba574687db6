import type { Key } from "#kit/domain";
import { parseStoredQuery, type QueryText } from "./parse.ts";
import type { Query } from "./query.ts";
import { quotedIfNeeded } from "./scan.ts";
import { tokenize } from "./tokens.ts";

/** Whether a term names this tag. A loose term may be an `or` of an emoji's spellings. */
const namesTag = (term: Query, tag: Key): boolean =>
  term.kind === "or"
    ? term.operands.some((spelling) => namesTag(spelling, tag))
    : term.kind === "tag" && term.key === tag;

/** A query with a tag's new name wherever it names that tag. The rest stays as it was typed. */
export const withTagRenamed = ({ q, loose = false }: QueryText, from: Key, to: string): string => {
  if (!parseStoredQuery(q, loose).ok) return q;
  return tokenize(q, loose).reduceRight((text, { start, end, value }) => {
    if (typeof value !== "object" || !namesTag(value, from)) return text;
    const field = text[start] === "#" ? "#" : "tag:";
    return text.slice(0, start) + field + quotedIfNeeded(to) + text.slice(end);
  }, q);
};
