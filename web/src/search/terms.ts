import { type Part, scan, type Term } from "../../../src/domain/contents/query/scan.ts";

/** Splits a query into its parts, and stops at a misplaced quote. The server reports that error. */
export const partsOf = (query: string): Part["value"][] => {
  const parts: Part["value"][] = [];
  try {
    for (const { value } of scan(query, true)) parts.push(value);
  } catch {
    return parts;
  }
  return parts;
};

export const isTagTerm = ({ field }: Term): boolean => field === "#" || field === "tag:";

/** The terms that a query looks for, without those that it rules out. */
export const wantedTerms = (query: string): Term[] => {
  const terms: Term[] = [];
  const groupsNegated: boolean[] = [];
  let isNegated = false;
  for (const part of partsOf(query)) {
    if (part === "not") {
      isNegated = !isNegated;
      continue;
    }
    if (part === "(") groupsNegated.push(isNegated);
    else if (part === ")") groupsNegated.pop();
    else if (typeof part === "object" && !isNegated) terms.push(part);
    isNegated = groupsNegated.at(-1) ?? false;
  }
  return terms;
};

export const searchedWords = (query: string): string[] =>
  wantedTerms(query).flatMap(({ field, text }) => (field === "" ? text : []));

/**
 * Whether a query has a top-level `or`, and so needs parentheses to be combined with other terms. A
 * query with a stray `)` gets none, since they could balance it and hide the error.
 */
export const needsParentheses = (query: string): boolean => {
  let depth = 0;
  let hasOr = false;
  for (const part of partsOf(query)) {
    if (part === "(") depth += 1;
    if (part === ")" && --depth < 0) return false;
    if (part === "or" && depth === 0) hasOr = true;
  }
  return hasOr;
};
