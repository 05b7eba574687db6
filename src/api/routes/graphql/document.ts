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
export type Checked = { document: DocumentNode; fragments: Fragments };

export const MAX_ERRORS = 5;

/** These are cheap, and make it safe to write fragments out. */
const FIRST_RULES = [
  ExecutableDefinitionsRule,
  UniqueFragmentNamesRule,
  KnownFragmentNamesRule,
  NoFragmentCyclesRule,
  NoUnusedFragmentsRule,
];

const parseWithinLimits = (query: string): DocumentNode => {
  checkLimit("documentBytes", Buffer.byteLength(query));
  // To place an error, graphql walks through all the lines before it.
  checkLimit("lines", query.split(/\r\n|[\r\n]/).length);
  try {
    return parse(query, { maxTokens: LIMITS.tokens.most });
  } catch (error) {
    const isTooLong =
      error instanceof GraphQLError && error.message.includes(`${LIMITS.tokens.most} tokens`);
    throw isTooLong ? tooCostly("tokens") : error;
  }
};

/** Stops at the first limit passed, so fragments that multiply are never written out in full. */
const checkShape = ({ document, fragments }: Checked): void => {
  let [selections, aliases] = [0, 0];
  // Validation compares every two fields that share a place in the answer.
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
        const place = `${parent}.${(node.alias ?? node.name).value}`;
        const times = (repeats.get(place) ?? 0) + 1;
        // Many fragments select `id`, and two such fields are quickly compared.
        const isPlain = !node.selectionSet && !node.arguments?.length;
        checkLimit(isPlain ? "plainRepeats" : "repeats", times);
        repeats.set(place, times);
        walk(node.selectionSet, place, depth + 1);
      }
    }
  };
  for (const [index, node] of document.definitions.entries()) {
    if (node.kind === Kind.OPERATION_DEFINITION) walk(node.selectionSet, String(index), 1);
  }
};

/** All the checks that don't depend on variables. Throws a syntax error, or a limit's problem. */
export const checkDocument = (
  schema: GraphQLSchema,
  query: string,
): Checked | readonly GraphQLError[] => {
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
