import fc from "fast-check";
import { AWKWARD_MESSAGES, AWKWARD_NAMES } from "./awkward.ts";
import { resolve } from "./openapi.ts";
import { regExpOf } from "./validator.ts";

const hostileText = fc.oneof(
  fc.constantFrom(
    "",
    " ",
    "\0",
    "\ud800",
    "__proto__",
    "x".repeat(3000),
    "-1",
    "1e99",
    "(",
    "9999-99-99",
  ),
  fc.string({ unit: "binary" }),
);

/** Any JSON, leaning to what breaks parsers and databases. */
export const junk = fc.oneof(
  hostileText,
  fc.jsonValue({ maxDepth: 2 }),
  fc.array(hostileText, { maxLength: 3 }),
);

const moments = fc
  .date({ min: new Date("0001-01-01Z"), max: new Date("9999-12-31Z"), noInvalidDate: true })
  .map((date) => date.toISOString());

const formats = {
  uuid: fc.uuid(),
  "date-time": moments,
  date: moments.map((moment) => moment.slice(0, 10)),
  time: moments.map((moment) => moment.slice(11, 19)),
  // The domain .invalid never resolves, so no mail or request can leave the machine.
  email: fc.nat().map((n) => `user${n}@example.invalid`),
  uri: fc.nat().map((n) => `https://example.invalid/${n}`),
};

const matching = (pattern) => {
  try {
    return fc.stringMatching(regExpOf(pattern));
  } catch {
    // fast-check can't follow every pattern. Texts that miss it are worth sending too.
    return undefined;
  }
};

const texts = ({ format, pattern, minLength = 0, maxLength = Infinity }) =>
  formats[format] ??
  (pattern && matching(pattern)) ??
  fc.oneof(
    fc.string({ unit: "grapheme", minLength, maxLength: Math.min(maxLength, minLength + 12) }),
    fc.constantFrom(...AWKWARD_NAMES, ...AWKWARD_MESSAGES),
  );

const integers = ({ exclusiveMinimum, exclusiveMaximum, minimum, maximum }) =>
  fc.integer({
    min: Math.max(minimum ?? (exclusiveMinimum ?? -Infinity) + 1, Number.MIN_SAFE_INTEGER),
    max: Math.min(maximum ?? (exclusiveMaximum ?? Infinity) - 1, Number.MAX_SAFE_INTEGER),
  });

const numbers = ({ exclusiveMinimum, exclusiveMaximum, minimum, maximum }) =>
  fc.double({
    min: minimum ?? exclusiveMinimum ?? -Number.MAX_VALUE,
    max: maximum ?? exclusiveMaximum ?? Number.MAX_VALUE,
    minExcluded: exclusiveMinimum !== undefined,
    maxExcluded: exclusiveMaximum !== undefined,
    noNaN: true,
  });

const arrays = ({ prefixItems, items = {}, minItems = 0, maxItems = Infinity }, known, depth) =>
  prefixItems
    ? fc.tuple(...prefixItems.map((item, index) => fitting(item, known?.[index], depth)))
    : fc.array(fitting(items, Array.isArray(known) ? known[0] : undefined, depth), {
        minLength: minItems,
        maxLength: Math.min(maxItems, minItems + 3),
      });

const objects = ({ properties, required = [], additionalProperties }, known, depth) => {
  if (!properties) {
    const values = fitting({ ...additionalProperties }, undefined, depth);
    return fc.dictionary(texts({}), values, { maxKeys: 3 });
  }
  const fields = Object.entries(properties).map(([key, field]) => [
    key,
    fitting(field, known?.[key], depth),
  ]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: required });
};

const byType = {
  null: () => fc.constant(null),
  boolean: () => fc.boolean(),
  string: texts,
  integer: integers,
  number: numbers,
  array: arrays,
  object: objects,
};

/** Bounds the values of a recursive schema. */
const MAX_DEPTH = 6;

const generated = (schema, known, depth) => {
  const each = (schemas) => schemas.map((one) => fitting(one, known, depth));
  const choices = schema.anyOf ?? schema.oneOf;
  if ("const" in schema) return fc.constant(schema.const);
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (depth > MAX_DEPTH) return fc.constant(schema.type === "array" ? [] : null);
  if (choices) return fc.oneof(...each(choices));
  if (schema.allOf) {
    // A part without a type only describes the others.
    const parts = each(schema.allOf.filter((part) => part.type || part.$ref));
    return fc.tuple(...parts).map((values) => values.reduce(merged, undefined));
  }
  if (!schema.type) return fc.jsonValue({ maxDepth: 2 });
  return fc.oneof(...[schema.type].flat().map((type) => byType[type](schema, known, depth)));
};

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const merged = (one, other) =>
  isObject(one) && isObject(other) ? { ...one, ...other } : (one ?? other);

/**
 * Values that mostly fit a JSON Schema. Many reuse fields of the valid value `known`, so that they
 * get past validation and name rows that exist.
 */
export const fitting = (given, known?, depth = 0) => {
  const schema = resolve(given);
  const made = generated(schema, known, depth + 1);
  // An object reuses `known` field by field, so that one field can differ while the rest are valid.
  const real = schema.properties ? undefined : (known ?? schema.example ?? schema.default);
  return real === undefined ? made : fc.oneof({ weight: 2, arbitrary: fc.constant(real) }, made);
};

/** An object with one field replaced by junk, added or left out. */
export const damaged = (values) =>
  fc.tuple(values, fc.nat(), fc.option(junk, { nil: undefined })).map(([object, choice, value]) => {
    const keys = [...Object.keys(object ?? {}), "unknown"];
    return { ...object, [keys[choice % keys.length]]: value };
  });
