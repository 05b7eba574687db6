import { z } from "zod";

/** The schema of each key, by section. Each must have a default, or be optional. */
export type Settings<Config> = {
  [Section in keyof Config]: {
    [Key in keyof Config[Section]]-?: z.ZodType<Config[Section][Key]>;
  };
};

export type AnySettings = Record<string, Record<string, z.ZodType>>;

/** As a section's only key, it stands for any name: `[section.NAME]`. Its schema is an object's. */
export const ANY_NAME = "*";

/** The keys of each of a section's named tables, if it is made of those. */
export const namedKeysOf = (section: AnySettings[string] = {}): AnySettings[string] | undefined => {
  const table = section[ANY_NAME];
  return table instanceof z.ZodObject ? table.shape : undefined;
};

/** A key that holds text. */
export const text: z.ZodString = z.string("must be text, in quotes").min(1, "must not be empty");
/** A key that is `true` or `false`. */
export const flag: z.ZodBoolean = z.boolean("must be true or false");

// Variables are always text, and people put quotes around numbers.
const numeric = (schema: z.ZodNumber) =>
  z.preprocess(
    (value) => (typeof value === "string" && value.trim() ? Number(value) : value),
    schema,
  );

/** A key that holds a whole number in this range. */
export const whole = (min: number, max: number): z.ZodType<number> => {
  const error = `must be a whole number from ${min} to ${max}`;
  return numeric(z.number(error).refine((n) => Number.isInteger(n) && n >= min && n <= max, error));
};

/** A key that holds seconds, up to a day. */
export const timeout: z.ZodType<number> = numeric(
  z
    .number("must be a number of seconds")
    .positive("must be above 0")
    .max(86_400, "must be at most 86400"),
);

/** A key that holds one of these values. */
export const oneOf = <const Values extends readonly (string | boolean)[]>(
  ...values: Values
): z.ZodType<Values[number]> =>
  z.literal(values, `must be one of ${values.map((value) => JSON.stringify(value)).join(", ")}`);

export const listOf = (item: z.ZodType<string>): z.ZodType<string[]> =>
  z.array(item, "must be a list, in square brackets");
