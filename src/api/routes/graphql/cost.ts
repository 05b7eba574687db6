import type {
  FieldNode,
  GraphQLField,
  GraphQLNamedType,
  GraphQLSchema,
  OperationDefinitionNode,
  SelectionSetNode,
} from "graphql";
import { getArgumentValues, getNamedType, isObjectType, Kind } from "graphql";
import type { Fragments } from "./document.ts";
import { firstSchema } from "./input.ts";
import { checkLimit } from "./limits.ts";

type Variables = Record<string, unknown>;

/** Introspection's lists have no page size. These are about their mean lengths. */
const INTROSPECTION_LISTS: Record<string, number> = {
  "__Schema.types": 32,
  "__Schema.directives": 5,
  "__Type.fields": 6,
  "__Type.enumValues": 3,
  "__Field.args": 2,
};

const pageSizeOf = (
  field: GraphQLField<unknown, unknown>,
  node: FieldNode,
  variables: Variables,
): number | undefined => {
  if (!field.args.some(({ name }) => name === "first")) return undefined;
  const args = getArgumentValues(field, node, variables);
  checkLimit("searchLength", JSON.stringify(args).length);
  // The resolver refuses a size that is out of range, and reads nothing.
  return firstSchema.safeParse(args.first).data ?? 0;
};

/** Refuses a valid operation that could give too much, were every page of it full. */
export const checkCost = (
  schema: GraphQLSchema,
  operation: OperationDefinitionNode,
  fragments: Fragments,
  variables: Variables,
): void => {
  let [values, reads] = [0, 0];
  const walk = (
    set: SelectionSetNode | undefined,
    type: GraphQLNamedType | null | undefined,
    times: number,
    pageSize: number,
  ): void => {
    if (!set || !isObjectType(type)) return;
    for (const node of set.selections) {
      if (node.kind !== Kind.FIELD) {
        // With no interfaces or unions in the schema, a fragment is on its parent's type.
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value);
        walk(fragment?.selectionSet, type, times, pageSize);
        continue;
      }
      const name = node.name.value;
      values += times;
      checkLimit("values", values);
      if (name === "__schema") walk(node.selectionSet, schema.getType("__Schema"), times, 1);
      if (name === "__type") walk(node.selectionSet, schema.getType("__Type"), times, 1);
      const field = type.getFields()[name];
      if (!field) continue;
      // A group's lists are read for each group. A tag's are read for its whole page at once.
      if (field.extensions.reads === "each") reads += times;
      if (field.extensions.reads === "page") reads += times / Math.max(pageSize, 1);
      checkLimit("reads", reads);
      const length =
        name === "nodes" ? pageSize : (INTROSPECTION_LISTS[`${type.name}.${name}`] ?? 1);
      const size = pageSizeOf(field, node, variables) ?? pageSize;
      walk(node.selectionSet, getNamedType(field.type), times * length, size);
    }
  };
  walk(operation.selectionSet, schema.getRootType(operation.operation), 1, 1);
};
