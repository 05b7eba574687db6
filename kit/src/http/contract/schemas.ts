import { z } from "@hono/zod-openapi";
import { type Id, idSchema } from "../../domain/id.ts";
import type { Page } from "./cursor.ts";

const EXAMPLE_ID = "01936b1e-7c3a-7d52-9f41-5be0c1a2d3e4";

/** The schema of an id in an answer. */
export const uuidSchema: z.ZodType<string> = z.guid().meta({ example: EXAMPLE_ID });

/** The schema of an `Instant` in an answer. */
export const timeSchema: z.ZodType<string> = z.iso
  .datetime()
  .meta({ example: "2024-01-31T12:00:00.000Z" });

/** Makes the `params` schema of a path with `{id}`. */
export const idParameter = <Entity extends string>(): z.ZodObject<{
  id: z.ZodType<Id<Entity>, string>;
}> => z.object({ id: idSchema<Entity>().meta({ example: EXAMPLE_ID }) });

const booleanText = z
  .enum(["true", "false"], "must be true or false")
  .transform((text) => text === "true");

/** A query parameter that is `true` or `false`. */
export const booleanParameter: z.ZodType<boolean, "true" | "false"> = booleanText.openapi({
  type: "boolean",
});

/** A boolean query parameter that is false if it is left out. */
export const flagParameter = (
  description: string,
): z.ZodDefault<z.ZodType<boolean, "true" | "false">> =>
  booleanText.default(false).openapi({ type: "boolean", default: false, description });

/** A query parameter that is parsed as a number, and then checked against `schema`. */
export const numberParameter = (schema: z.ZodType<number, number>): z.ZodType<number, string> =>
  z
    .string()
    .regex(/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i, "must be a number")
    .transform(Number)
    .pipe(schema)
    .openapi({ type: "number" });

type Shape = Record<string, z.ZodType>;

/** The type of the schema that `patchOf` makes. */
export type PatchOf<Fields extends Shape> = z.ZodType<
  Partial<z.output<z.ZodObject<Fields>>>,
  Partial<z.input<z.ZodObject<Fields>>>
>;

/**
 * Makes the body schema of a `PATCH`, which must have at least one of these fields. A field that is
 * left out stays unset, and does not get its default.
 */
export const patchOf = <Fields extends Shape>(fields: Fields): PatchOf<Fields> => {
  const optional = Object.entries(fields).map(([name, field]) => [
    name,
    z.optional(field instanceof z.ZodDefault ? field.unwrap() : field),
  ]);
  const patch: z.ZodType = z
    .strictObject(Object.fromEntries(optional))
    .refine((given) => Object.keys(given).length > 0, "must have a field to change")
    .meta({ minProperties: 1 });
  // The loop has kept each field's name and type, which the compiler can't follow.
  return patch as PatchOf<Fields>;
};

const LIMIT_FAULT = "must be a whole number from 1 to 1000";

/** The query parameters `limit` and `cursor`, to spread into a list's query schema. */
export const pageParameters: {
  limit: z.ZodDefault<z.ZodType<number, string>>;
  cursor: z.ZodOptional<z.ZodString>;
} = {
  limit: z
    .string(LIMIT_FAULT)
    .regex(/^([1-9]\d{0,2}|1000)$/, LIMIT_FAULT)
    .transform(Number)
    .default(50)
    .openapi({ type: "integer", minimum: 1, maximum: 1000, default: 50 }),
  cursor: z.string().optional().meta({ description: "The `nextCursor` of the previous page." }),
};

/** Makes the schema of a `Page` of these items. */
export const pageSchema = <Item>(
  item: z.ZodType<Item>,
): z.ZodObject<{ [Field in keyof Page<Item>]: z.ZodType<Page<Item>[Field]> }> =>
  z.object({
    items: z.array(item),
    nextCursor: z.string().nullable().meta({ description: "`null` on the last page." }),
  });
