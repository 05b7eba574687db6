import { z } from "zod";

/** The schema of each configuration key, by section. Each needs a default or must be optional. */
export type Settings<Config> = {
  [Section in keyof Config]: {
    [Key in keyof Config[Section]]-?: z.ZodType<Config[Section][Key]>;
  };
};

export type AnySettings = Record<string, Record<string, z.ZodType>>;

/**
 * Use this as a section's only key to allow tables of any name, as in `[section.NAME]`. Its schema
 * is the object schema of one such table.
 */
export const ANY_NAME = "*";

/** If a section uses `ANY_NAME`, the keys that each of its tables has. */
export const namedKeysOf = (section: AnySettings[string] = {}): AnySettings[string] | undefined => {
  const table = section[ANY_NAME];
  return table instanceof z.ZodObject ? table.shape : undefined;
};

/** The schema of a configuration key that holds text, which must not be empty. */
export const text: z.ZodString = z.string("must be text, in quotes").min(1, "must not be empty");
/** The schema of a configuration key that is `true` or `false`. */
export const flag: z.ZodBoolean = z.boolean("must be true or false");

// Accepts a number as text too, because variables are text and people put quotes around numbers.
const numeric = (schema: z.ZodNumber) =>
  z.preprocess(
    (value) => (typeof value === "string" && value.trim() ? Number(value) : value),
    schema,
  );

/** The schema of a configuration key that holds a whole number from `min` to `max`. */
export const whole = (min: number, max: number): z.ZodType<number> => {
  const error = `must be a whole number from ${min} to ${max}`;
  return numeric(z.number(error).refine((n) => Number.isInteger(n) && n >= min && n <= max, error));
};

/** The schema of a configuration key that holds a positive number of seconds, up to a day. */
export const timeout: z.ZodType<number> = numeric(
  z
    .number("must be a number of seconds")
    .positive("must be above 0")
    .max(86_400, "must be at most 86400"),
);

/** The schema of a configuration key that holds one of these values. */
export const oneOf = <const Values extends readonly (string | boolean)[]>(
  ...values: Values
): z.ZodType<Values[number]> =>
  z.literal(values, `must be one of ${values.map((value) => JSON.stringify(value)).join(", ")}`);

export const listOf = (item: z.ZodType<string>): z.ZodType<string[]> =>
  z.array(item, "must be a list, in square brackets");
