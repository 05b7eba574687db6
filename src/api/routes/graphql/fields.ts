import type { FieldNode, SelectionNode, SelectionSetNode } from "graphql";
import { GraphQLIncludeDirective, GraphQLSkipDirective, getDirectiveValues, Kind } from "graphql";
import type { Fragments } from "./document.ts";

export type Variables = Record<string, unknown>;

/** A place in the answer: the first field that selects it, and what all of them select below it. */
type Place = { node: FieldNode; below: SelectionSetNode[] };

const isIncluded = (node: SelectionNode, variables: Variables) =>
  getDirectiveValues(GraphQLSkipDirective, node, variables)?.if !== true &&
  getDirectiveValues(GraphQLIncludeDirective, node, variables)?.if !== false;

/** The fields that will be answered, as execution merges them. */
export const placesIn = (
  sets: SelectionSetNode[],
  fragments: Fragments,
  variables: Variables,
): Place[] => {
  const places = new Map<string, Place>();
  const collect = (set: SelectionSetNode | undefined) => {
    for (const node of set?.selections ?? []) {
      if (!isIncluded(node, variables)) continue;
      // With no interfaces or unions in the schema, a fragment is on its parent's type.
      if (node.kind === Kind.INLINE_FRAGMENT) collect(node.selectionSet);
      else if (node.kind === Kind.FRAGMENT_SPREAD)
        collect(fragments.get(node.name.value)?.selectionSet);
      else {
        const key = (node.alias ?? node.name).value;
        const place = places.get(key) ?? { node, below: [] };
        if (node.selectionSet) place.below.push(node.selectionSet);
        places.set(key, place);
      }
    }
  };
  for (const set of sets) collect(set);
  return [...places.values()];
};
