export const MAX_TEXT = 10_000;

/** How a type of field is written in each place. All but `doc` is source code. */
export type FieldType = {
  domain: string;
  json: string;
  /** The function that makes its Drizzle column. */
  column: string;
  input: string;
  output: string;
  doc: string;
  example: string;
  /** Values that must come back exactly. */
  extremes: string;
  refused: string;
};

export const FIELD_TYPES: Record<string, FieldType> = {
  text: {
    domain: "string",
    json: "string",
    column: "text",
    input: "boundedTextSchema(MAX_TEXT)",
    output: "z.string()",
    doc: `text of at most ${MAX_TEXT.toLocaleString("en")} characters`,
    example: '"Some text"',
    extremes: String.raw`"", " Zoë's \\ <b>\n", "🙂".repeat(MAX_TEXT)`,
    refused: String.raw`1, "\0", "\ud800", "x".repeat(MAX_TEXT + 1)`,
  },
  int: {
    domain: "number",
    json: "number",
    column: "integer",
    input: "z.int().min(-(2 ** 31)).max(2 ** 31 - 1)",
    output: "z.int()",
    doc: "a whole number from -2,147,483,648 to 2,147,483,647",
    example: "3",
    extremes: "-(2 ** 31), 0, 2 ** 31 - 1",
    refused: '"1", 1.5, -(2 ** 31) - 1, 2 ** 31',
  },
  number: {
    domain: "number",
    json: "number",
    column: "doublePrecision",
    input: "z.number()",
    output: "z.number()",
    doc: "a finite number, kept as a double",
    example: "1.5",
    extremes: "-Number.MAX_VALUE, Number.MIN_VALUE, 0.1 + 0.2",
    refused: '"1", "Infinity"',
  },
  bool: {
    domain: "boolean",
    json: "boolean",
    column: "boolean",
    input: "z.boolean()",
    output: "z.boolean()",
    doc: "`true` or `false`",
    example: "true",
    extremes: "false",
    refused: '"true", 0',
  },
  instant: {
    domain: "Instant",
    json: "string",
    column: "instant",
    input: "instantSchema",
    output: "timeSchema",
    doc: "a time with an offset, in the years 1 to 9999; given back in UTC, to the millisecond",
    example: '"2024-01-31T12:00:00.000Z"',
    extremes: '"0001-01-01T00:00:00.000Z", "0049-06-01T00:00:00.120Z", "9999-12-31T23:59:59.999Z"',
    refused: '"2024-01-31", "2023-02-29T00:00:00Z", "0000-12-31T23:59:59Z"',
  },
};

export const refType = (One: string, noun: string): FieldType => ({
  domain: `Id<"${One}">`,
  json: "string",
  column: `id<"${One}">`,
  input: `idSchema<"${One}">()`,
  output: "uuidSchema",
  doc: `the id of your own ${noun}; deleting that deletes this too`,
  example: `(await create${One}(owner)).id`,
  extremes: "",
  refused: '1, "no-uuid"',
});
