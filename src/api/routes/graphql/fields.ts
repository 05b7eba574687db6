import type { FieldNode, SelectionNode, SelectionSetNode } from "graphql";
import { GraphQLIncludeDirective, GraphQLSkipDirective, getDirectiveValues, Kind } from "graphql";
import type { Fragments } from "./document.ts";

export type Variables = Record<string, unknown>;

/** A field of the answer: the first node that selects it, and the selections of all such nodes. */
type MergedField = { node: FieldNode; subselections: SelectionSetNode[] };

const isIncluded = (node: SelectionNode, variables: Variables) =>
  getDirectiveValues(GraphQLSkipDirective, node, variables)?.if !== true &&
  getDirectiveValues(GraphQLIncludeDirective, node, variables)?.if !== false;

/** The fields that will be answered, as execution merges them. */
export const collectFields = (
  sets: SelectionSetNode[],
  fragments: Fragments,
  variables: Variables,
): MergedField[] => {
  const fields = new Map<string, MergedField>();
  const collect = (set: SelectionSetNode | undefined) => {
    for (const node of set?.selections ?? []) {
      if (!isIncluded(node, variables)) continue;
      // The schema has no interfaces or unions, so a fragment's type condition always holds.
      if (node.kind === Kind.INLINE_FRAGMENT) collect(node.selectionSet);
      else if (node.kind === Kind.FRAGMENT_SPREAD)
        collect(fragments.get(node.name.value)?.selectionSet);
      else {
        const key = (node.alias ?? node.name).value;
        const field = fields.get(key) ?? { node, subselections: [] };
        if (node.selectionSet) field.subselections.push(node.selectionSet);
        fields.set(key, field);
      }
    }
  };
  for (const set of sets) collect(set);
  return [...fields.values()];
};
