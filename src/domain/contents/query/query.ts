import type { Instant, Key } from "#kit/domain";
import type { ContentId } from "../content.ts";

/** A parsed search. `matches` evaluates this tree in memory, and `filterOf` compiles it to SQL. */
export type Query =
  | { kind: "tag" | "tagPrefix" | "text" | "looseText"; key: Key }
  | { kind: "sameLink" | "site"; key: string }
  | { kind: "untagged" | "link" | "duplicate" }
  | { kind: "noTagsBut"; keys: readonly Key[] }
  | { kind: "after" | "before" | "editedAfter"; instant: Instant }
  | { kind: "ids"; ids: ReadonlySet<ContentId> }
  | { kind: "not"; operand: Query }
  | { kind: "and" | "or"; operands: readonly Query[] };

const joined =
  (kind: "and" | "or") =>
  (queries: readonly Query[]): Query => {
    const operands = queries.flatMap((query) => (query.kind === kind ? query.operands : [query]));
    return operands.length === 1 && operands[0] ? operands[0] : { kind, operands };
  };

export const allOf: (queries: readonly Query[]) => Query = joined("and");
export const anyOf: (queries: readonly Query[]) => Query = joined("or");

export const everything: Query = allOf([]);

export const not = (operand: Query): Query => ({ kind: "not", operand });

export const hasTag = (key: Key): Query => ({ kind: "tag", key });

/** The operands of a top-level `and`, which every match must meet. `everything` has none. */
export const conditionsOf = (query: Query): readonly Query[] =>
  query.kind === "and" ? query.operands : [query];

/** The tags among a query's conditions, each once. */
export const tagKeysIn = (query: Query): Key[] => [
  ...new Set(conditionsOf(query).flatMap((one) => (one.kind === "tag" ? one.key : []))),
];

/** Whether a query only asks for contents that have all of some tags. `everything` counts too. */
export const isByTags = (query: Query): boolean =>
  conditionsOf(query).every(({ kind }) => kind === "tag");

/** Whether a query has a term of this kind anywhere. */
export const mentions = (query: Query, kind: Query["kind"]): boolean => {
  if (query.kind === "not") return mentions(query.operand, kind);
  return "operands" in query
    ? query.operands.some((operand) => mentions(operand, kind))
    : query.kind === kind;
};
