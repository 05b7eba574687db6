import { OpenAPIHono, z } from "@hono/zod-openapi";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { damaged, fitting } from "../support/arbitraries.ts";
import { checkProblemsAreListed } from "../support/listed-problems.ts";
import { rowOf } from "../support/rows.ts";

// Tests of the helpers in test/support, on cases that Tagger's own routes don't have.

const documented = (schema) => {
  const app = new OpenAPIHono();
  app.openAPIRegistry.register("Sample", z.object({ value: schema }));
  const { components } = app.getOpenAPI31Document({ openapi: "3.1.0", info: {} });
  return components.schemas.Sample.properties.value;
};

const samplesOf = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 60 });
const kind = (name, fields) => z.strictObject({ kind: z.literal(name), ...fields });

describe("values made from the document", () => {
  test.each(
    Object.entries({
      "a nullable object": z.object({ n: z.int() }).nullable(),
      "a union": z.union([z.boolean(), z.null(), z.array(z.uuid())]),
      "a tagged union": z.discriminatedUnion("kind", [kind("a", { n: z.int() }), kind("b")]),
      "an intersection": z.object({ a: z.int() }).and(z.object({ b: z.boolean() })),
      "a record": z.record(z.string(), z.number()),
      "a tuple": z.tuple([z.number(), z.boolean()]),
      "a fraction": z.number().gt(0).lt(1),
      "a large integer": z.int().gt(2 ** 40),
      "a date": z.iso.date(),
      "an email address": z.email(),
      "a URL": z.url(),
      "a pattern": z.string().regex(/^[a-z]+(-[a-z]+)*$/),
      "a bounded array": z.array(z.boolean()).min(5).max(6),
      "a default": z.object({ inner: z.object({ n: z.int().default(3) }) }),
      anything: z.unknown(),
    }),
  )("fit %s", (_, schema) => {
    const values = fitting(documented(schema));
    expect(samplesOf(values).filter((value) => !schema.safeParse(value).success)).toEqual([]);
    expect(new Set(samplesOf(damaged(values)).map(JSON.stringify)).size).toBeGreaterThan(1);
  });

  test("fall back on the known value where chance can't meet a pattern", () => {
    const schema = z.object({
      pin: z
        .string()
        .min(20)
        .regex(/^(?=.*\d)\w+\b/),
    });
    const known = { pin: "a1".repeat(10) };
    expect(samplesOf(fitting(documented(schema), known))).toContainEqual(known);
  });
});

describe("a route's row", () => {
  const operation = {
    operationId: "putComment",
    method: "PUT",
    path: "/v1/articles/{slug}/comments/{id}",
    security: [{ bearer: ["write"] }],
    parameters: [{ in: "query", name: "lang", required: true }],
    requestBody: { content: { "application/json": {} } },
    responses: { 200: {}, 401: {} },
  };

  test("is drafted where it is missing", () => {
    expect(() => rowOf(operation)).toThrow(
      'putComment: [writing(200), async (owner) => ({ params: { slug: …, id: … }, search: "?lang=…", json: … })],',
    );
  });

  test("must fill in the whole path", async () => {
    const { requestFor } = rowOf({ ...operation, operationId: "createResetCode" });
    await expect(requestFor({ id: "1" })).rejects.toThrow("gets no {slug}");
  });
});

test.each([
  ["/v1/admin/users/:id", "deleteUser"],
  ["/v1/admin/users/01936b1e-7c3a-7d52-9f41-5be0c1a2d3e4", "deleteUser"],
  ["/v1/me", "deleteMe"],
])("a problem from %s must be in the `fails` of %s", (path, id) => {
  const check = (status, code) => () =>
    checkProblemsAreListed([{ method: "DELETE", path, status, code }]);
  expect(check(409, "last_admin")).not.toThrow();
  expect(check(409, "burnt")).toThrow(`\`fails\` in the contract ${id},`);
  expect(check(418, "last_admin")).toThrow("answered 418");
});
