const UPPER_BOUNDS = ["maximum", "maxLength", "maxItems"];
const LOWER_BOUNDS = ["minimum", "minLength", "minItems", "minProperties"];

/** A part of an OpenAPI document, with each `$ref` replaced by what it refers to. */
const resolved = (node, document) => {
  if (Array.isArray(node)) return node.map((item) => resolved(item, document));
  if (typeof node !== "object" || node === null) return node;
  const { $ref, ...own } = node;
  const steps = $ref?.split("/").slice(1);
  const target =
    steps &&
    resolved(
      steps.reduce((parent, key) => parent[key], document),
      document,
    );
  const entries = Object.entries(own).map(([key, value]) => [key, resolved(value, document)]);
  return { ...target, ...Object.fromEntries(entries) };
};

const lacking = (wanted = [], given = []) => wanted.filter((item) => !given.includes(item));

/** Compares each entry of `before` with the entry of the same name in `after`. */
function* each(at, before = {}, after = {}, compare) {
  for (const [name, old] of Object.entries(before)) {
    const here = `${at} ${name}`.trim();
    if (after[name]) yield* compare(here, old, after[name]);
    else yield `${here} is gone`;
  }
}

/** A request's schema may only accept more, and a response's may only promise more. */
function* schemaBreaks(at, old, now, side) {
  if (!old) return;
  if (!now) return yield `${at} has lost its schema`;
  const [narrow, wide] = side === "request" ? [old, now] : [now, old];
  const types = (schema) => [schema.type ?? "any"].flat();
  if (wide.type && lacking(types(narrow), types(wide)).length > 0) yield `${at} has another type`;
  for (const field of lacking(wide.required, narrow.required)) {
    if (side === "request") yield `${at} field ${field} became required`;
    else if (now.properties?.[field]) yield `${at} field ${field} became optional`;
  }
  for (const value of now.enum ? lacking(old.enum, now.enum) : []) {
    yield `${at} value ${value} is gone`;
  }
  if (side === "request") {
    const tighter = [
      ...UPPER_BOUNDS.filter((key) => now[key] < (old[key] ?? Infinity)),
      ...LOWER_BOUNDS.filter((key) => now[key] > (old[key] ?? -Infinity)),
      ...(now.enum && !old.enum ? ["enum"] : []),
    ];
    for (const key of tighter) yield `${at} has a tighter ${key}`;
    if ("default" in old && old.default !== now.default) yield `${at} has another default`;
  }
  const compare = (here, a, b) => schemaBreaks(here, a, b, side);
  yield* each(`${at} field`, old.properties, now.properties, compare);
  yield* compare(`${at} items`, old.items, now.items);
  for (const key of ["allOf", "anyOf", "oneOf"]) {
    yield* each(`${at} ${key}`, old[key], now[key], compare);
  }
}

const bodyBreaks = (at, old, now, side) =>
  each(at, old?.content, now?.content, (here, a, b) =>
    schemaBreaks(here, a.schema, b.schema, side),
  );

// An error response lists its codes in its description.
const codesOf = ({ description }) => description.match(/(?<=^- `)\w+(?=`)/gm) ?? [];

function* responseBreaks(at, old, now) {
  for (const code of lacking(codesOf(old), codesOf(now))) yield `${at} code ${code} is gone`;
  yield* each(`${at} header`, old.headers, now.headers, function* (here, a, b) {
    if (a.required && !b.required) yield `${here} became optional`;
    yield* schemaBreaks(here, a.schema, b.schema, "response");
  });
  yield* bodyBreaks(at, old, now, "response");
}

const parametersOf = ({ parameters = [] }) =>
  Object.fromEntries(parameters.map((one) => [`${one.in} ${one.name}`, one]));

function* operationBreaks(at, old, now) {
  const [before, after] = [parametersOf(old), parametersOf(now)];
  yield* each(at, before, after, (here, a, b) => schemaBreaks(here, a.schema, b.schema, "request"));
  for (const [name, { required }] of Object.entries(after)) {
    if (required && !before[name]?.required) yield `${at} ${name} became required`;
  }
  if (now.requestBody?.required && !old.requestBody?.required) yield `${at} body became required`;
  if (now.security?.length && !old.security?.length) yield `${at} token became required`;
  yield* bodyBreaks(`${at} body`, old.requestBody, now.requestBody, "request");
  yield* each(at, old.responses, now.responses, responseBreaks);
}

/** A document's operations, under names such as "GET /v1/me". */
const operationsOf = (document) =>
  Object.fromEntries(
    Object.entries(resolved(document.paths, document)).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, one]) => [`${method.toUpperCase()} ${path}`, one]),
    ),
  );

/** What would break a client of one OpenAPI document when it meets a later one. */
export const breaksBetween = (released, current) => [
  ...each("", operationsOf(released), operationsOf(current), operationBreaks),
];
