import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { buildClientSchema, getIntrospectionQuery, printSchema } from "graphql";
import { auditServer } from "graphql-http";
import { describe, expect, test } from "vitest";
import { errorFrom, formatError } from "../../../src/api/routes/graphql/errors.ts";
import { bodyOf, clientOf, expectProblem, useService } from "../../support/service.ts";
import { create } from "../contents/support.ts";
import { ask, times } from "./support.ts";

const METRICS_TOKEN = "a-long-enough-token-for-the-metrics";

describe("GraphQL over HTTP", () => {
  const service = useService("memory", { metrics: { token: METRICS_TOKEN } });

  test("passes every check of the graphql-http audit", async () => {
    const results = await auditServer({ url: `${service.url}/graphql` });
    expect(results.length).toBeGreaterThan(50);
    expect(
      results.filter(({ status }) => status !== "ok").map(({ name, reason }) => [name, reason]),
    ).toEqual([]);
  });

  test("shows its schema without a token, and schema.graphql is current", async () => {
    const { data } = await ask(service, getIntrospectionQuery());
    await expect(`${printSchema(buildClientSchema(data))}\n`).toMatchFileSnapshot(
      "../../../src/api/routes/graphql/schema.graphql",
    );
  });

  test("gives no data without a token", async () => {
    expect((await ask(service, "{ me { id } }")).errors[0].extensions.code).toBe("missing_token");
  });

  test("answers the manual's curl example", async () => {
    const user = await service.signUp();
    await create(user, "hello", ["a"]);
    const [, example] = /```sh\n(curl[^`]+)```/.exec(readFileSync("docs/graphql.md", "utf8"));
    const { stdout } = await promisify(execFile)(
      "sh",
      ["-c", example.replace(/http:\/\/localhost:\d+/, service.url)],
      {
        env: { PATH: process.env.PATH, TOKEN: user.token },
      },
    );
    expect(JSON.parse(stdout).data.tags.nodes).toEqual([
      { name: "a", count: 1, contents: { nodes: [{ message: "hello" }] } },
    ]);
  });

  test("refuses a mutation by GET, with a code", async () => {
    const user = await service.signUp();
    const query = encodeURIComponent('mutation { createContent(input: {message: "x"}) { id } }');
    const { errors } = await bodyOf(user.send("GET", `/graphql?query=${query}`), 405);
    expect(errors[0].extensions).toEqual({ code: "method_not_allowed", status: 405 });
    expect((await ask(user, "{ contents { totalCount } }")).data.contents.totalCount).toBe(0);
  });

  test("refuses a body over the limit", async () => {
    const user = await service.signUp();
    await expectProblem(
      user.send("POST", "/graphql", { json: { query: " ".repeat(2 ** 20) } }),
      413,
      "body_too_large",
    );
  });

  test("logs and counts an operation, without its variables", async () => {
    const user = await service.signUp();
    const query = "mutation Keep($m: String!) { createContent(input: {message: $m}) { id } }";
    await ask(user, query, { m: "private words" });
    await ask(user, query, { m: ["private words"] });
    expect(service.logs).toContainEqual(
      expect.objectContaining({ operation: "Keep", fields: ["createContent"], userId: user.id }),
    );
    expect(JSON.stringify(service.logs)).not.toContain("private words");
    const metrics = await (
      await clientOf(service.url, METRICS_TOKEN).send("GET", "/metrics")
    ).text();
    expect(metrics).toContain(
      'graphql_operations_total{transport="http",type="mutation",outcome="ok"} 1',
    );
  });

  test("tells nothing of an internal error", () => {
    const shown = formatError(errorFrom(new Error("relation contents"))).toJSON();
    expect(shown.extensions.code).toBe("internal_error");
    expect(JSON.stringify(shown)).not.toContain("relation");
  });

  const doubling = times(40, (n) => `fragment f${n} on Query { ...f${n + 1} ...f${n + 1} }`).join(
    " ",
  );
  const nested = (args) => `tags${args} { nodes { contents${args} { nodes { id } } } }`;
  test.each(
    [
      ["documentBytes", `{ me { id } } #${"x".repeat(40_000)}`],
      ["lines", `${"\n".repeat(1000)}{ me { id } }`],
      ["tokens", `{ ${"a ".repeat(2001)} }`],
      [
        "selections",
        `{ ...f0 } ${doubling} fragment f40 on Query { ...g } fragment g on Query { ${"... {".repeat(30)} __typename ${"}".repeat(30)} }`,
      ],
      ["depth", `${"{ a ".repeat(21)}${"}".repeat(21)}`],
      ["aliases", `{ ${times(31, (n) => `a${n}: __typename`)} }`],
      ["aliasLength", `{ ${"a".repeat(65)}: __typename }`],
      ["repeats", `{ ${"me { id } ".repeat(21)} }`],
      ["plainRepeats", `{ me { ${"id ".repeat(101)} } }`],
      ["searchLength", `{ contents(q: "${"x".repeat(17_000)}") { totalCount } }`],
      ["values", `{ ${nested("(first: 300)")} }`],
      ["values", `query ($n: Int) { ${nested("(first: $n)")} }`, { n: 300 }],
      ["values", `query ($n: Int = 300) { ${nested("(first: $n)")} }`],
      ["values", `{ groups { nodes { ${nested("")} } } }`],
      ["values", `{ groups { nodes { ${nested("(first: null)")} } } }`],
      ["reads", "{ groups(first: 251) { nodes { contents { totalCount } } } }"],
    ].map(([limit, query, variables]) => ({ limit, query, variables })),
  )("names the limit $limit", async ({ limit, query, variables }) => {
    const { data, errors } = await ask(service, query, variables);
    expect([data, errors[0].extensions]).toEqual([
      undefined,
      { code: "too_costly", status: 400, limit },
    ]);
  });

  test.each([
    `{ groups { nodes { id ... @include(if: false) { ${nested("")} } } } }`,
    `{ contents(first: 1000) { nodes { ${"... { id message tags createdAt } ".repeat(21)} } } }`,
    "{ tags(first: 200) { nodes { contents { nodes { id groupId message tags __typename } } } } }",
  ])("charges only for what will be answered (%#)", async (query) => {
    const { data, errors } = await ask(await service.signUp(), query);
    expect([typeof data, errors]).toEqual(["object", undefined]);
  });

  test.each([
    'query ($v: ID = "0b7e3a52-6f0c-4c8e-9a55-3d1f2a9c7e10") { content(id: $v) { id } }',
    "query ($v: Boolean = true) { me { id @skip(if: $v) } }",
    'query ($v: String = "Tag") { __type(name: $v) { name } }',
    'mutation ($v: String = "a") { createContent(input: { message: $v }) { id } }',
  ])("takes a null in %s for the request's fault", async (query) => {
    const { errors } = await ask(await service.signUp(), query, { v: null });
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(["invalid_request"]);
  });

  test("reads a GET with a bare question mark", async () => {
    const user = await service.signUp();
    const answer = user.send("GET", '/graphql?query={contents(q:"why?"){totalCount}}');
    expect((await bodyOf(answer)).data.contents.totalCount).toBe(0);
  });

  test("bounds the text that an answer reads, and that it repeats", async () => {
    const user = await service.signUp();
    for (let n = 0; n < 30; n += 1) await create(user, "€".repeat(100_000), ["long"]);
    const limitOf = async (query) => (await ask(user, query)).errors?.[0].extensions.limit;
    expect(await limitOf("{ contents(first: 20) { nodes { message } } }")).toBeUndefined();
    expect(await limitOf("{ contents(first: 20) { nodes { message again: message } } }")).toBe(
      "answerBytes",
    );
    expect(await limitOf("{ contents { nodes { id } } }")).toBe("answerBytes");
    expect(await limitOf(`{ ${nested("")} }`)).toBe("answerBytes");
  });
});
