import type {
  GraphQLField,
  GraphQLNamedType,
  GraphQLSchema,
  OperationDefinitionNode,
  SelectionSetNode,
} from "graphql";
import {
  GraphQLError,
  getArgumentValues,
  getNamedType,
  isObjectType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
} from "graphql";
import type { Fragments } from "./document.ts";
import { placesIn, type Variables } from "./fields.ts";
import { firstSchema } from "./input.ts";
import { checkLimit } from "./limits.ts";

const META_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef];

/** Introspection's lists have no page size. These are about their mean lengths. */
const INTROSPECTION_LISTS: Record<string, number> = {
  "__Schema.types": 32,
  "__Schema.directives": 5,
  "__Type.fields": 6,
  "__Type.enumValues": 3,
  "__Field.args": 2,
};

const pageSizeOf = (field: GraphQLField<unknown, unknown>, args: Variables): number | undefined => {
  if (!field.args.some(({ name }) => name === "first")) return undefined;
  checkLimit("searchLength", JSON.stringify(args).length);
  // The resolver refuses a size that is out of range, and reads nothing.
  return firstSchema.safeParse(args.first).data ?? 0;
};

/**
 * Refuses a valid operation that could give too much, were every page of it full. It reads every argument, and so
 * also refuses a null variable where none may be.
 */
export const checkCost = (
  schema: GraphQLSchema,
  operation: OperationDefinitionNode,
  fragments: Fragments,
  variables: Variables,
): void => {
  let [values, reads] = [0, 0];
  const walk = (
    sets: SelectionSetNode[],
    type: GraphQLNamedType | null | undefined,
    times: number,
    pageSize: number,
  ): void => {
    if (!isObjectType(type)) return;
    for (const { node, below } of placesIn(sets, fragments, variables)) {
      const name = node.name.value;
      // Clients with a cache add it everywhere, unasked.
      if (name === "__typename" && !node.alias) continue;
      values += times;
      checkLimit("values", values);
      const field = type.getFields()[name] ?? META_FIELDS.find((meta) => meta.name === name);
      if (!field) continue;
      // A group's lists are read for each group. A tag's are read for its whole page at once.
      if (field.extensions.reads === "each") reads += times;
      if (field.extensions.reads === "page") reads += times / Math.max(pageSize, 1);
      checkLimit("reads", reads);
      const length =
        name === "nodes" ? pageSize : (INTROSPECTION_LISTS[`${type.name}.${name}`] ?? 1);
      const size = pageSizeOf(field, getArgumentValues(field, node, variables)) ?? pageSize;
      walk(below, getNamedType(field.type), times * length, size);
    }
  };
  walk([operation.selectionSet], schema.getRootType(operation.operation), 1, 1);
  if (operation.operation === "subscription" && values === 0)
    throw new GraphQLError("A subscription must select one field that isn't skipped.");
};
