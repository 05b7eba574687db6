import { type Part, scan, type Term } from "../../../src/domain/contents/query/scan.ts";

/** Ends at a misplaced quote. The server will say what is wrong with that query. */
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
 * Whether an `or` outside parentheses would take a neighbouring term for its own. Not so after a
 * stray `)`, which more parentheses could hide from the server.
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
