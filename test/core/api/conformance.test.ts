import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { signUpAdmin } from "../../support/accounts.ts";
import { damaged, fitting, junk } from "../../support/arbitraries.ts";
import { BACKENDS } from "../../support/database.ts";
import { document, filled, operations } from "../../support/openapi.ts";
import { bodyOf, PASSWORD, useService } from "../../support/service.ts";

const ajv = addFormats(new Ajv2020({ strict: false }));
// Compiling is slow, and many answers share a schema.
const validators = {};
const validatorFor = (schema) => {
  const key = JSON.stringify(schema);
  validators[key] ??= ajv.compile({ ...schema, components: document.components });
  return validators[key];
};

const encoded = (fields) =>
  String(
    new URLSearchParams(
      Object.entries(fields).flatMap(([name, value]) =>
        [value ?? []]
          .flat()
          .map((item) => [name, JSON.stringify(item).replace(/^"(.*)"$/s, () => item)]),
      ),
    ),
  );

/** Requests for an operation, about half of them valid by its declared schemas. */
const requestsFor = ({ parameters = [], requestBody }, known) => {
  const fieldsIn = (place) => {
    const own = parameters.filter((parameter) => parameter.in === place);
    const properties = Object.fromEntries(own.map(({ name, schema }) => [name, schema]));
    const required = own.filter((parameter) => parameter.required).map(({ name }) => name);
    return fitting({ type: "object", properties, required }, known);
  };
  const [type, { schema } = {}] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  const valid = {
    path: fieldsIn("path"),
    query: fieldsIn("query"),
    header: fieldsIn("header"),
    type: fc.constant(type),
    body: schema ? fitting(schema, known, "body") : fc.constant(undefined),
  };
  const faults = [{ query: damaged(valid.query) }, { path: fc.constant({ id: "no-uuid" }) }];
  if (schema)
    faults.push({ body: damaged(valid.body) }, { body: junk }, { type: fc.constant("text/plain") });
  return fc.oneof(
    { weight: faults.length, arbitrary: fc.record(valid) },
    ...faults.map((fault) => fc.record({ ...valid, ...fault })),
  );
};

/** Each optional parameter is one more way to miss, so some requests go without. */
const bare = (operation) => ({
  ...operation,
  parameters: operation.parameters?.filter(({ required }) => required),
});

const send = (client, { method, path }, request) => {
  const isForm = request.type?.includes("form");
  const headers = Object.entries(request.header).map(([name, value]) => [
    name,
    value.replace(/[^!-~]/g, ""),
  ]);
  return client.send(method, `${filled(path, request.path)}?${encoded(request.query)}`, {
    headers: { ...Object.fromEntries(headers), "Content-Type": request.type ?? "" },
    body: isForm ? encoded({ ...request.body }) : JSON.stringify(request.body),
  });
};

const expectDeclared = async (response, { responses }) => {
  expect(response.status).not.toBe(500);
  expect(Object.keys(responses)).toContain(String(response.status));
  const { content, headers = {} } = responses[response.status];
  for (const name of Object.keys(headers)) expect(response.headers.has(name), name).toBe(true);
  if (!content) return expect(await response.text()).toBe("");

  const [type] = response.headers.get("content-type").split(";");
  expect(Object.keys(content)).toContain(type);
  if (!/[/+]json$/.test(type)) return response.body?.cancel();
  const validate = validatorFor(content[type].schema);
  expect(validate(await response.json()), JSON.stringify(validate.errors)).toBe(true);
};

// Chance can't fill many narrow fields at once, or name a parent. A feature whose access.ts exports
// `seedsConformance` lends the valid requests of its rows.
const seeds = Object.assign(
  {},
  ...Object.values(import.meta.glob("../../features/*/access.ts", { eager: true }))
    .filter((access) => access.seedsConformance)
    .map((access) => access.default),
);

/** The operation's valid request, if it lends one. Its values become known. */
const seedsFor = async (caller, { operationId }, known) => {
  const [, request] = seeds[operationId] ?? [];
  if (!request) return [];
  const { id, params, json } = await request(caller);
  if (id) known.uuid = [id];
  for (const [name, value] of Object.entries({ ...params, ...json })) known[name] = [value];
  return [{ path: { id, ...params }, query: {}, header: {}, type: "application/json", body: json }];
};

/** These need a secret or a setting that the document can't supply. Other tests see them succeed. */
const NEVER_SUCCEED = [
  "refreshSession",
  "resetPassword",
  "getMetrics",
  ...Object.values(import.meta.glob("../../features/*/access.ts", { eager: true })).flatMap(
    ({ neverSucceed = [] }) => neverSucceed,
  ),
];

describe.each(BACKENDS)("requests made from the OpenAPI document, on %s", (backend) => {
  const service = useService(backend, {
    auth: { failures_per_account: 1000, failures_per_address: 100_000 },
  });

  /** For a route with an {id}: fills the list beside it, and gives the newest id in it. */
  const idsFor = async (caller, path, known) => {
    if (!path.includes("{id}")) return [];
    const listPath = path.replace(/\/\{id\}.*/, "");
    const create = operations.find((one) => one.path === listPath && one.method === "POST");
    const requests = create
      ? fc.sample(requestsFor(bare(create), known), { seed: 1, numRuns: 20 })
      : [];
    for (const request of requests) await (await send(caller, create, request)).text();
    const { items } = await bodyOf(caller.send("GET", `${listPath}?limit=1000`));
    return items
      .map(({ id }) => id)
      .sort()
      .slice(-1);
  };

  test.each(operations)("$method $path gives only declared answers", async (operation) => {
    const caller = await signUpAdmin(service);
    await service.logIn(caller.username);
    const spare = await signUpAdmin(service);
    const passwords = [PASSWORD];
    const known = {
      username: [caller.username, `new ${caller.id}`],
      password: passwords,
      currentPassword: passwords,
      grant_type: ["password"],
    };
    known.uuid = await idsFor(caller, operation.path, known);
    const requests = [
      ...(await seedsFor({ ...caller, spare }, operation, known)),
      ...fc.sample(requestsFor(operation, known), { seed: 5, numRuns: 40 }),
      ...fc.sample(requestsFor(bare(operation), known), { seed: 5, numRuns: 8 }),
    ];

    const statuses = new Set();
    for (const request of requests) {
      const response = await send(caller, operation, request);
      statuses.add(response.status);
      await expectDeclared(response, operation).catch((cause) => {
        throw new Error(`${response.status} for ${JSON.stringify(request)}`, { cause });
      });
    }
    const hasSucceeded = [...statuses].some((status) => status < 300);
    expect(hasSucceeded, [...statuses].join()).toBe(!NEVER_SUCCEED.includes(operation.operationId));
  });
});
