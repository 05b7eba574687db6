import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CALLERS } from "../../support/access.ts";
import { damaged, fitting, junk } from "../../support/arbitraries.ts";
import { BACKENDS } from "../../support/database.ts";
import { operations, parameterNamesIn } from "../../support/openapi.ts";
import { callerMakers, newOwner, rowOf, sendTo } from "../../support/rows.ts";
import { useService } from "../../support/service.ts";
import { validatorFor } from "../../support/validator.ts";

const textOf = (value) => (typeof value === "string" ? value : JSON.stringify(value));

const encoded = (fields) =>
  String(
    new URLSearchParams(
      Object.entries(fields).flatMap(([name, value]) =>
        [value ?? []].flat().map((item) => [name, textOf(item)]),
      ),
    ),
  );

const decoded = (text) => Object.fromEntries(new URLSearchParams(text));

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

/** Random variations of a valid request. About half of them fit the declared schemas. */
const requestsFor = ({ path, parameters = [], requestBody }, valid) => {
  const fieldsIn = (place, known) => {
    const own = parameters.filter((parameter) => parameter.in === place);
    const properties = Object.fromEntries(own.map(({ name, schema }) => [name, schema]));
    const required = own.filter((parameter) => parameter.required).map(({ name }) => name);
    return fitting({ type: "object", properties, required }, known);
  };
  const types = Object.keys(requestBody?.content ?? {});
  const type = types.find((one) => one.endsWith("json")) ?? types[0];
  const schema = type && (requestBody.content[type].schema ?? {});
  const isForm = type === "application/x-www-form-urlencoded";

  const fit = {
    params: fieldsIn("path", valid.params),
    query: fieldsIn("query", decoded(valid.search)),
    headers: fieldsIn("header", valid.headers),
    type: fc.constant(type ?? ""),
    body: type
      ? fitting(schema, isForm ? decoded(valid.body) : valid.json)
      : fc.constant(undefined),
  };
  const faults = [
    { query: damaged(fit.query) },
    ...parameterNamesIn(path).map((name) => ({ params: fc.constant({ [name]: "no-such" }) })),
    ...(type
      ? [{ body: damaged(fit.body) }, { body: junk }, { type: fc.constant("text/plain") }]
      : []),
  ];
  return fc
    .oneof(
      { weight: faults.length, arbitrary: fc.record(fit) },
      ...faults.map((fault) => fc.record({ ...fit, ...fault })),
    )
    .map(({ params, query, headers, type, body }) => ({
      // An empty segment, `.` or `..` would lead to another route.
      params: mapValues({ ...valid.params, ...params }, (value) =>
        /^\.{0,2}$/.test(value) ? "-" : value,
      ),
      search: `?${encoded(query)}`,
      headers: {
        ...valid.headers,
        ...mapValues(headers, (value) => textOf(value).replace(/[^!-~]/g, "")),
        "Content-Type": type,
      },
      body: isForm ? encoded({ ...body }) : JSON.stringify(body),
    }));
};

/** The operation without its optional parameters, whose random values often match nothing. */
const bare = (operation) => ({
  ...operation,
  parameters: operation.parameters?.filter(({ required }) => required),
});

const expectDeclared = async (response, { responses }) => {
  expect(response.status).not.toBe(500);
  expect(Object.keys(responses)).toContain(String(response.status));
  const { content, headers = {} } = responses[response.status];
  for (const [name, { required = true }] of Object.entries(headers)) {
    if (required) expect(response.headers.has(name), name).toBe(true);
  }
  if (!content) return expect(await response.text()).toBe("");

  const [type] = response.headers.get("content-type").split(";");
  expect(Object.keys(content)).toContain(type);
  if (!/[/+]json$/.test(type)) return response.body?.cancel();
  const validate = validatorFor(content[type].schema);
  expect(validate(await response.json()), JSON.stringify(validate.errors)).toBe(true);
};

/** Which of CALLERS gets furthest: one who succeeds, or else one who gets past the guard. */
const bestCaller = (statuses) =>
  [
    statuses.findLastIndex((status) => status < 400),
    statuses.findLastIndex((status) => status !== 401 && status !== 403),
  ].find((index) => index >= 0) ?? CALLERS.indexOf("the owner");

describe.each(BACKENDS)("requests made from the OpenAPI document, on %s", (backend) => {
  const service = useService(backend, {
    auth: { failures_per_account: 1000, failures_per_address: 100_000 },
    metrics: { token: "its-own" },
  });

  test.each(operations)("$method $path gives only declared answers", async (operation) => {
    const { statuses, requestFor } = rowOf(operation);
    const best = bestCaller(statuses);
    const setUp = async () => {
      const owner = await newOwner(service);
      return { caller: await callerMakers[best](service, owner), valid: await requestFor(owner) };
    };
    const statusOf = async (caller, request) => {
      const response = await sendTo(caller, operation, request);
      await expectDeclared(response, operation).catch((cause) => {
        throw new Error(`${response.status} for ${JSON.stringify(request)}`, { cause });
      });
      return response.status;
    };

    const first = await setUp();
    expect(await statusOf(first.caller, first.valid), CALLERS[best]).toBe(statuses[best]);

    // A write may have used up what its request names, or ended its caller's login.
    const { caller, valid } = operation.method === "GET" ? first : await setUp();
    const requests = [
      ...fc.sample(requestsFor(operation, valid), { seed: 5, numRuns: 40 }),
      ...fc.sample(requestsFor(bare(operation), valid), { seed: 5, numRuns: 8 }),
    ];
    for (const request of requests) await statusOf(caller, request);
  });
});
