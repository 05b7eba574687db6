import pluralize from "pluralize";
import { z } from "zod";
import { dateSchema, decimalSchema } from "../../domain/formats.ts";
import { instantSchema } from "../../domain/instant.ts";
import { boundedTextSchema } from "../../domain/text.ts";
import { capital, snake } from "./names.ts";

/** How one type of field is written in each file. All but `doc` and `parse` is source code. */
export type FieldType = {
  /** Its TypeScript type. */
  domain: string;
  /** Declarations that the domain's file needs for it, such as an enum's type. */
  declarations?: string;
  /** Its Drizzle column, given the column's name in quotes. */
  column: (name: string) => string;
  /** Its schema in a request's body. `output` is its schema in an answer. */
  input: string;
  output: string;
  /** The schema of its filter, if that differs from `input`. */
  filter?: string;
  /** Whether a list filters by it even if it isn't unique. */
  isFilter?: boolean;
  /** Whether it has so few values, as a boolean does, that a unique key allows only a few items. */
  hasFewValues?: boolean;
  /** Validates the text after `default=`, and converts it to source code. */
  parse?: z.ZodType<string, string>;
  doc: string;
  example: string;
  /** An example that differs each time. */
  freshExample?: string;
  /** A valid value that no example has. */
  other: string;
  /** Values that must come back exactly. */
  extremes: string;
  /** Values that must get a 400. */
  refused: string;
};

const asCode = (schema: z.ZodType<unknown, string>) => schema.transform((v) => JSON.stringify(v));

const numberText = z
  .string()
  .regex(/^-?\d+(\.\d+)?$/, "must be a number")
  .transform(Number);

/** An index entry holds about 2,700 bytes: three texts of 200 four-byte characters. */
export const MAX_UNIQUE_TEXT = 200;
export const MAX_TEXTS_IN_KEY = 3;

/** The largest `:max`. A text of this length fits a request's body in any script. */
export const MAX_TEXT = 100_000;
/** The smallest `:max` of a unique text. Its generated tests need room for distinct values. */
export const MIN_UNIQUE_TEXT = 10;

const textWithin = (length: number, text: string) => JSON.stringify(text.slice(0, length));

export const textType = (length: number): FieldType => ({
  domain: "string",
  column: (name) => `text(${name})`,
  input: `boundedTextSchema(${length.toLocaleString("en").replace(",", "_")})`,
  output: "z.string()",
  parse: asCode(boundedTextSchema(length)),
  doc: `text of at most ${length.toLocaleString("en")} characters`,
  example: textWithin(length, "Some text"),
  freshExample: "String(nextNumber())",
  other: textWithin(length, "Other text"),
  extremes: `"", ${textWithin(length, " Zoë's \\ <b>\n")}, incompressible(${length})`,
  refused: String.raw`1, "\0", "\ud800", "x".repeat(${length + 1})`,
});

export const FIELD_TYPES: Record<string, FieldType> = {
  text: textType(10_000),
  texts: {
    domain: "string[]",
    column: (name) => `text(${name}).array()`,
    input: "z.array(boundedTextSchema(200)).max(100)",
    output: "z.array(z.string())",
    filter: "boundedTextSchema(200)",
    isFilter: true,
    parse: asCode(
      z
        .string()
        // drizzle-kit writes these into a migration without escaping them.
        .regex(/^[^'"\\]*$/, "must have no quote or backslash")
        .transform((text) => text.split(",").filter(Boolean))
        .pipe(z.array(boundedTextSchema(200)).max(100)),
    ),
    doc: "a list of at most 100 texts, of at most 200 characters each",
    example: '["one", "two"]',
    other: '"three"',
    extremes: String.raw`[], ["", "NULL", '{"a,b\\}', " Zoë's "]`,
    refused: String.raw`"one", [1], ["\0"], Array(101).fill("x")`,
  },
  int: {
    domain: "number",
    column: (name) => `integer(${name})`,
    input: "z.int32()",
    output: "z.int()",
    filter: "numberParameter(z.int32())",
    parse: asCode(numberText.pipe(z.int32("must be a 32-bit whole number"))),
    doc: "a whole number from -2,147,483,648 to 2,147,483,647",
    example: "3",
    freshExample: "nextNumber()",
    other: "-3",
    extremes: "-(2 ** 31), 0, 2 ** 31 - 1",
    refused: '"1", 1.5, -(2 ** 31) - 1, 2 ** 31',
  },
  number: {
    domain: "number",
    column: (name) => `doublePrecision(${name})`,
    input: "z.number()",
    output: "z.number()",
    filter: "numberParameter(z.number())",
    parse: asCode(numberText.pipe(z.number("must be finite"))),
    doc: "a finite number, kept as a double",
    example: "1.5",
    freshExample: "nextNumber() + 0.5",
    other: "-1.5",
    extremes: "-Number.MAX_VALUE, Number.MIN_VALUE, 0.1 + 0.2",
    refused: '"1", "Infinity"',
  },
  decimal: {
    domain: "string",
    column: (name) => `numeric(${name})`,
    input: "decimalSchema",
    output: "z.string()",
    parse: asCode(decimalSchema),
    doc: 'an exact number as a string, such as `"12.50"`, with at most 30 digits on either side',
    example: '"12.50"',
    freshExample: "nextNumber().toFixed(2)",
    other: '"-1"',
    extremes: '"0", "0.10", "-123456789012345678901234567890.000000000000000000000000000001"',
    refused: '1, "", "1e3", "1,5", "01", "NaN"',
  },
  bool: {
    domain: "boolean",
    column: (name) => `boolean(${name})`,
    input: "z.boolean()",
    output: "z.boolean()",
    filter: "booleanParameter",
    isFilter: true,
    hasFewValues: true,
    parse: z.enum(["true", "false"], "must be true or false"),
    doc: "`true` or `false`",
    example: "true",
    other: "false",
    extremes: "false",
    refused: '"true", 0',
  },
  date: {
    domain: "string",
    column: (name) => `date(${name})`,
    input: "dateSchema",
    output: "z.iso.date()",
    parse: asCode(dateSchema),
    doc: "a day such as `2024-01-31`, in the years 1 to 9999",
    example: '"2024-01-31"',
    freshExample: "new Date(nextNumber() * 86_400_000).toISOString().slice(0, 10)",
    other: '"1900-01-01"',
    extremes: '"0001-01-01", "2024-02-29", "9999-12-31"',
    refused: '"2024-01-31T12:00:00Z", "2023-02-29", "0000-12-31"',
  },
  instant: {
    domain: "Instant",
    column: (name) => `instant(${name})`,
    input: "instantSchema",
    output: "timeSchema",
    parse: instantSchema.transform((time) => `instantSchema.parse("${time}")`),
    doc: "a time with an offset, in the years 1 to 9999; given back in UTC, to the millisecond",
    example: '"2024-01-31T12:00:00.000Z"',
    freshExample: "new Date(nextNumber()).toISOString()",
    other: '"1900-01-01T00:00:00.000Z"',
    extremes: '"0001-01-01T00:00:00.000Z", "0049-06-01T00:00:00.120Z", "9999-12-31T23:59:59.999Z"',
    refused: '"2024-01-31", "2023-02-29T00:00:00Z", "0000-12-31T23:59:59Z"',
  },
};

/** The names of an enum's type and of the list of its values: PostStatus and POST_STATUSES. */
export const enumNames = (One: string, field: string): [type: string, list: string] => {
  const words = snake(One + capital(field));
  const plural = pluralize(words);
  return [One + capital(field), (plural === words ? `${words}_values` : plural).toUpperCase()];
};

export const enumType = (One: string, field: string, values: string[]): FieldType => {
  const [type, list] = enumNames(One, field);
  const quoted = values.map((value) => JSON.stringify(value));
  return {
    domain: type,
    declarations: `export type ${type} = ${quoted.join(" | ")};
      export const ${list}: readonly ${type}[] = [${quoted}];`,
    column: (name) => `text(${name}).$type<${type}>()`,
    input: `z.enum(${list})`,
    output: `z.enum(${list})`,
    isFilter: true,
    hasFewValues: true,
    parse: asCode(z.enum(values, `must be one of ${values.join(", ")}`)),
    doc: `one of ${values.map((value) => `\`${value}\``).join(", ")}`,
    example: `${quoted[0]}`,
    other: `${quoted[1]}`,
    extremes: quoted.join(),
    refused: '1, "none of these"',
  };
};

export const refType = (One: string, doc: string, example: string): FieldType => ({
  domain: `Id<"${One}">`,
  column: (name) => `id<"${One}">(${name})`,
  input: `idSchema<"${One}">()`,
  output: "uuidSchema",
  isFilter: true,
  doc,
  example,
  other: "",
  extremes: "",
  refused: '1, "no-uuid"',
});
