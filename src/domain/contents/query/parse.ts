import { err, fitsIn, ok, type Result } from "#kit/domain";
import { allOf, anyOf, everything, not, type Query } from "./query.ts";
import { type Operator, Unexpected } from "./scan.ts";
import { tokenize } from "./tokens.ts";

export const MAX_QUERY_LENGTH = 2000;
const MAX_TERMS = 100;
const MAX_DEPTH = 32;

/** `position` is the number of characters before the fault. */
export type InvalidQuery = { kind: "InvalidQuery"; position: number; expected: string };

/** A query as it is typed and stored. */
export type QueryText = { readonly q: string; readonly loose?: boolean };

// A recursive-descent parser for this grammar:
//   either = all ("or" all)*
//   all    = factor ("and"? factor)*
//   factor = "not" factor | "(" either ")" | term
const parseTokens = (source: string, loose: boolean): Query => {
  const tokens = tokenize(source, loose);
  let next = 0;

  const peek = () => tokens[next]?.value;
  const unexpected = (expected: string) =>
    new Unexpected(tokens[next]?.start ?? source.length, expected);
  const take = (operator: Operator): boolean => {
    if (peek() !== operator) return false;
    next += 1;
    return true;
  };

  const factor = (depth: number): Query => {
    const token = peek();
    if (typeof token === "object") {
      next += 1;
      return token;
    }
    if (token !== "not" && token !== "(") throw unexpected("a word, a tag, `not` or `(`");
    if (depth === MAX_DEPTH) throw unexpected(`at most ${MAX_DEPTH} levels of nesting`);
    next += 1;
    if (token === "not") return not(factor(depth + 1));
    const inner = either(depth + 1);
    if (!take(")")) throw unexpected("`)`");
    return inner;
  };

  const all = (depth: number): Query => {
    const operands = [factor(depth)];
    while (take("and") || (peek() !== undefined && peek() !== "or" && peek() !== ")")) {
      operands.push(factor(depth));
    }
    return allOf(operands);
  };

  const either = (depth: number): Query => {
    const operands = [all(depth)];
    while (take("or")) operands.push(all(depth));
    return anyOf(operands);
  };

  const surplus = tokens.filter(({ value }) => typeof value === "object")[MAX_TERMS];
  if (surplus) throw new Unexpected(surplus.start, `at most ${MAX_TERMS} terms`);
  if (tokens.length === 0) return everything;
  const query = either(0);
  if (peek() !== undefined) throw unexpected("no `)` without a `(` before it");
  return query;
};

/** Parses a query of any length, such as a stored one that a tag's new name has made longer. */
export const parseStoredQuery = (source: string, loose = false): Result<Query, InvalidQuery> => {
  try {
    return ok(parseTokens(source, loose));
  } catch (error) {
    if (!(error instanceof Unexpected)) throw error;
    const position = [...source.slice(0, error.index)].length;
    return err({ kind: "InvalidQuery", position, expected: error.message });
  }
};

/** A blank query matches everything. */
export const parseQuery = (source: string, loose = false): Result<Query, InvalidQuery> => {
  if (fitsIn(source, MAX_QUERY_LENGTH)) return parseStoredQuery(source, loose);
  const expected = `at most ${MAX_QUERY_LENGTH} characters`;
  return err({ kind: "InvalidQuery", position: MAX_QUERY_LENGTH, expected });
};
