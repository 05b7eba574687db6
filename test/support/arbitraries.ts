import fc from "fast-check";
import { AWKWARD_MESSAGES, AWKWARD_NAMES } from "./awkward.ts";
import { document } from "./openapi.ts";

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

const resolve = (schema) =>
  schema.$ref ? document.components.schemas[schema.$ref.split("/").at(-1)] : schema;

/** Values that fit a JSON Schema. `known` has real values by format or field name, so some hit. */
export const fitting = (given, known, name = "") => {
  const schema = resolve(given);
  const [type] = [schema.type].flat();
  const generated = () => {
    if (schema.enum) return fc.constantFrom(...schema.enum);
    if (schema.format === "uuid") return fc.uuid();
    if (schema.format === "date-time")
      return fc.date({ noInvalidDate: true }).map((date) => date.toISOString());
    if (type === "boolean") return fc.boolean();
    if (type === "integer") return fc.integer({ min: schema.minimum, max: schema.maximum });
    if (type === "array") return fc.array(fitting(schema.items, known), { maxLength: 3 });
    if (type === "object") {
      const fields = Object.entries(schema.properties).map(([key, field]) => [
        key,
        fitting(field, known, key),
      ]);
      return fc.record(Object.fromEntries(fields), { requiredKeys: schema.required ?? [] });
    }
    const { minLength = 0, maxLength = 30 } = schema;
    return fc.oneof(
      fc.string({ unit: "grapheme", minLength, maxLength: Math.min(maxLength, 12) }),
      fc.constantFrom(...AWKWARD_NAMES, ...AWKWARD_MESSAGES),
    );
  };
  const real = [
    ...(known[name] ?? known[schema.format] ?? []),
    ...(schema.example ? [schema.example] : []),
  ];
  return real.length > 0
    ? fc.oneof({ weight: 2, arbitrary: fc.constantFrom(...real) }, generated())
    : generated();
};

/** An object with one field replaced by junk, added or left out. */
export const damaged = (objects) =>
  fc
    .tuple(objects, fc.nat(), fc.option(junk, { nil: undefined }))
    .map(([object, choice, value]) => {
      const keys = [...Object.keys(object), "unknown"];
      return { ...object, [keys[choice % keys.length]]: value };
    });
