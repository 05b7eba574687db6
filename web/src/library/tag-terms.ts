import type { Filter } from "../api/queries.ts";

/** A tag in the query language, quoted if it has to be. */
export const tagTerm = (name: string): string =>
  /[\s"()*\\]/.test(name) ? `#"${name.replace(/["\\]/g, "\\$&")}"` : `#${name}`;

/** Matches a tag and every tag below it. */
export const familyTerm = (name: string): string =>
  `(${tagTerm(name)} or ${tagTerm(`${name}/`)}* or ${tagTerm(`${name}::`)}*)`;

export const hasFamily = ({ q }: Filter, name: string): boolean =>
  ` ${q} `.includes(` ${familyTerm(name)} `);

/** An `or` outside parentheses would take a term added after it for its own. */
const hasLooseOr = (query: string): boolean => {
  let depth = 0;
  for (const [token] of query.matchAll(/"(?:[^"\\]|\\.)*"|[()]|[^\s()"]+/g)) {
    if (token === "(") depth += 1;
    else if (token === ")") depth -= 1;
    else if (depth === 0 && token.toLowerCase() === "or") return true;
  }
  return false;
};

/** The filter narrowed to a tag and those below it, or widened again if it already is. */
export const toggledFamily = (filter: Filter, name: string): Filter => {
  const { tag, q } = filter;
  const term = familyTerm(name);
  const changed = hasFamily(filter, name)
    ? ` ${q} `.replace(` ${term} `, " ")
    : `${hasLooseOr(q) ? `(${q})` : q} ${term}`;
  return { tag, q: changed.trim() };
};
