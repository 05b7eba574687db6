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
import { collectFields, type Variables } from "./fields.ts";
import { firstSchema } from "./input.ts";
import { checkLimit } from "./limits.ts";

const META_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef];

/** Introspection's lists have no page size, so they are charged at about their mean lengths. */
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
 * Refuses a valid operation whose answer would be too large if all its pages were full. This
 * evaluates every argument, so it also refuses a null variable for a non-null argument.
 */
export const checkCost = (
  schema: GraphQLSchema,
  operation: OperationDefinitionNode,
  fragments: Fragments,
  variables: Variables,
): void => {
  let [values, reads] = [0, 0];
  /**
   * `times` is how often the answer repeats `sets`. `pageSize` is the `first` of the nearest list
   * field above them.
   */
  const walk = (
    sets: SelectionSetNode[],
    type: GraphQLNamedType | null | undefined,
    times: number,
    pageSize: number,
  ): void => {
    if (!isObjectType(type)) return;
    for (const { node, subselections } of collectFields(sets, fragments, variables)) {
      const name = node.name.value;
      // `__typename` is free, because clients with a cache add it to every selection.
      if (name === "__typename" && !node.alias) continue;
      values += times;
      checkLimit("values", values);
      const field = type.getFields()[name] ?? META_FIELDS.find((meta) => meta.name === name);
      if (!field) continue;
      // A group's list takes one read for each group. The contents of tags take one read for a
      // whole page of tags.
      if (field.extensions.reads === "each") reads += times;
      if (field.extensions.reads === "page") reads += times / Math.max(pageSize, 1);
      checkLimit("reads", reads);
      const length =
        name === "nodes" ? pageSize : (INTROSPECTION_LISTS[`${type.name}.${name}`] ?? 1);
      const size = pageSizeOf(field, getArgumentValues(field, node, variables)) ?? pageSize;
      walk(subselections, getNamedType(field.type), times * length, size);
    }
  };
  walk([operation.selectionSet], schema.getRootType(operation.operation), 1, 1);
  if (operation.operation === "subscription" && values === 0)
    throw new GraphQLError("A subscription must select one field that isn't skipped.");
};
