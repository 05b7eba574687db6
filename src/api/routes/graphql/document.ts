import {
  type DocumentNode,
  ExecutableDefinitionsRule,
  type FragmentDefinitionNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  KnownFragmentNamesRule,
  NoFragmentCyclesRule,
  NoUnusedFragmentsRule,
  parse,
  type SelectionSetNode,
  specifiedRules,
  UniqueFragmentNamesRule,
  validate,
} from "graphql";
import { checkLimit, LIMITS, tooCostly } from "./limits.ts";

export type Fragments = Map<string, FragmentDefinitionNode>;
export type CheckedDocument = { document: DocumentNode; fragments: Fragments };

export const MAX_ERRORS = 5;

/** These rules are cheap. Once they pass, `checkShape` can expand fragments without looping. */
const FIRST_RULES = [
  ExecutableDefinitionsRule,
  UniqueFragmentNamesRule,
  KnownFragmentNamesRule,
  NoFragmentCyclesRule,
  NoUnusedFragmentsRule,
];

const parseWithinLimits = (query: string): DocumentNode => {
  checkLimit("documentBytes", Buffer.byteLength(query));
  // To find an error's line and column, graphql scans all the lines before it.
  checkLimit("lines", query.split(/\r\n|[\r\n]/).length);
  try {
    return parse(query, { maxTokens: LIMITS.tokens.most });
  } catch (error) {
    const isTooLong =
      error instanceof GraphQLError && error.message.includes(`${LIMITS.tokens.most} tokens`);
    throw isTooLong ? tooCostly("tokens") : error;
  }
};

/**
 * Checks the document's size with its fragments expanded. It throws at the first limit that is
 * passed, so fragments that grow exponentially are never expanded in full.
 */
const checkShape = ({ document, fragments }: CheckedDocument): void => {
  let [selections, aliases] = [0, 0];
  // Validation compares every pair of fields with the same path in the answer, which is quadratic.
  const repeats = new Map<string, number>();
  const walk = (set: SelectionSetNode | undefined, parent: string, depth: number): void => {
    for (const node of set?.selections ?? []) {
      checkLimit("selections", ++selections);
      if (node.kind === Kind.FRAGMENT_SPREAD)
        walk(fragments.get(node.name.value)?.selectionSet, parent, depth);
      else if (node.kind === Kind.INLINE_FRAGMENT) walk(node.selectionSet, parent, depth);
      else {
        checkLimit("depth", depth);
        if (node.alias) {
          checkLimit("aliases", ++aliases);
          checkLimit("aliasLength", node.alias.value.length);
        }
        const path = `${parent}.${(node.alias ?? node.name).value}`;
        const times = (repeats.get(path) ?? 0) + 1;
        // Plain fields may repeat more often: many fragments select `id`, and comparing those is
        // cheap.
        const isPlain = !node.selectionSet && !node.arguments?.length;
        checkLimit(isPlain ? "plainRepeats" : "repeats", times);
        repeats.set(path, times);
        walk(node.selectionSet, path, depth + 1);
      }
    }
  };
  for (const [index, node] of document.definitions.entries()) {
    if (node.kind === Kind.OPERATION_DEFINITION) walk(node.selectionSet, String(index), 1);
  }
};

/**
 * Runs all the checks that don't depend on variables. Returns validation errors, but throws for a
 * syntax error or an exceeded limit.
 */
export const checkDocument = (
  schema: GraphQLSchema,
  query: string,
): CheckedDocument | readonly GraphQLError[] => {
  const document = parseWithinLimits(query);
  const options = { maxErrors: MAX_ERRORS };
  const early = validate(schema, document, FIRST_RULES, options);
  if (early.length > 0) return early;
  const fragments: Fragments = new Map();
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  }
  checkShape({ document, fragments });
  const errors = validate(schema, document, specifiedRules, options);
  return errors.length > 0 ? errors : { document, fragments };
};
