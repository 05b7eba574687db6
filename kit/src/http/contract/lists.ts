import { z } from "@hono/zod-openapi";
import { idSchema } from "../../domain/id.ts";
import type { Filter, Listed, ListRequest } from "../../domain/list.ts";
import type { Stamped } from "../../domain/stamped.ts";
import { type Page, readPage } from "./cursor.ts";
import { flagParameter, pageParameters, pageSchema } from "./schemas.ts";

const listParameters = {
  order: z.enum(["oldest", "newest"], "must be oldest or newest").default("oldest"),
  count: flagParameter("Also gives the `total` that the filters select."),
  ...pageParameters,
};

/** The type of the schema that `listQuery` makes. */
export type ListQuery<Filters extends Record<string, z.ZodType>> = z.ZodObject<
  { [Name in keyof Filters]: z.ZodOptional<Filters[Name]> } & typeof listParameters,
  z.core.$strict
>;

/** Makes a list's query schema from optional filters, `order`, `count`, `limit` and `cursor`. */
export const listQuery = <Filters extends Record<string, z.ZodType>>(
  filters: Filters,
): ListQuery<Filters> => {
  // An optional filter is not wrapped again, because an app may recognise it by its identity.
  const optional = Object.entries(filters).map(([name, filter]) => [
    name,
    filter instanceof z.ZodOptional ? filter : filter.optional(),
  ]);
  const query: z.ZodType = z.strictObject({ ...Object.fromEntries(optional), ...listParameters });
  // The loop has kept each filter's name and type, which the compiler can't follow.
  return query as ListQuery<Filters>;
};

/** The type of the schema that `listOf` makes. */
export type ListOf<Schema> = z.ZodType<Page<z.output<Schema>> & { total?: number }>;

/** Makes the schema of a list's answer: a page of items, and a `total` with `count=true`. */
export const listOf = <Json>(item: z.ZodType<Json>): ListOf<z.ZodType<Json>> =>
  pageSchema(item).extend({
    total: z.int().optional().meta({ description: "With `count=true`." }),
  });

type Query = z.output<z.ZodObject<typeof listParameters>>;

/** Reads the page that a parsed `listQuery` asks for, and converts each item with `toJson`. */
export const paged = async <Row extends Stamped, Json>(
  { order, count, limit, cursor, ...filter }: Query & NoInfer<Filter<Row>>,
  list: (request: ListRequest<Row>) => Promise<Listed<Row>>,
  toJson: (item: Row) => Json,
): Promise<Page<Json> & { total?: number }> => {
  let total: number | undefined;
  const { items, nextCursor } = await readPage<Row, Row["id"]>(
    { limit, cursor },
    {
      scope: order,
      placeSchema: idSchema(),
      placeOf: ({ id }) => id,
      async read(after, limit) {
        // What is left of the query is the filter, which the compiler can't see of a type parameter.
        const listed = await list({ filter: filter as Filter<Row>, order, count, after, limit });
        total = listed.total;
        return listed.items;
      },
    },
  );
  return { items: items.map((item) => toJson(item)), nextCursor, total };
};
