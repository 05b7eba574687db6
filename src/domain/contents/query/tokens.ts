// Turns each term that `scan` finds into a query, and leaves the operators for the parser.
import { instantAt, isBlank, keyOf } from "#kit/domain";
import { tagKeyOf } from "../tag.ts";
import { loosened, spellingsOf } from "./loose.ts";
import { anyOf, hasTag, type Query } from "./query.ts";
import { type Operator, scan, type Term, Unexpected } from "./scan.ts";

export type Token = { start: number; end: number; value: Operator | Query };

const dayFrom = (text: string, index: number): number => {
  const time = /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(time) || !instantAt(time).startsWith(text)) {
    throw new Unexpected(index, "a date such as 2024-01-31");
  }
  return time;
};

const STATES = ["untagged", "link", "duplicate"] as const;

const termFrom = ({ field, text, endsInStar }: Term, index: number): Query => {
  switch (field) {
    case "#":
    case "tag:":
      if (endsInStar) return { kind: "tagPrefix", key: keyOf(text.slice(0, -1).trimStart()) };
      if (isBlank(text)) throw new Unexpected(index, "a tag");
      return { kind: "tag", key: tagKeyOf(text) };
    case "is:": {
      const kind = STATES.find((state) => state === text.toLowerCase());
      if (!kind) throw new Unexpected(index, "`untagged`, `link` or `duplicate`");
      return { kind };
    }
    case "after:":
      return { kind: "after", instant: instantAt(dayFrom(text, index)) };
    case "before:":
      return { kind: "before", instant: instantAt(dayFrom(text, index)) };
    default:
      if (text === "") throw new Unexpected(index + 1, "some text between the quotes");
      return { kind: "text", key: keyOf(text) };
  }
};

/**
 * Widens a term for a loose query. It still finds everything that the exact term does. A tag is not
 * loosened, except for the spellings of an emoji.
 */
const loosely = (term: Query): Query => {
  if (term.kind === "tag") return anyOf(spellingsOf(term.key).map(hasTag));
  if (term.kind !== "text") return term;
  const key = loosened(term.key);
  if (key === term.key) return { kind: "looseText", key };
  return key.trim() === "" ? term : anyOf([term, { kind: "looseText", key }]);
};

export const tokenize = (source: string, loose: boolean): Token[] =>
  Array.from(scan(source, loose), ({ start, end, value }) => {
    if (typeof value === "string") return { start, end, value };
    const term = termFrom(value, start + value.field.length);
    return { start, end, value: loose ? loosely(term) : term };
  });
