import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { FRAMINGS, openSocket, statusesAfterLargePost } from "../support/connection.ts";
import { migratedDatabase, query } from "../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, startService, useService } from "../support/service.ts";

describe("a request that is wrong", () => {
  const service = useService("memory");
  const register = (options) => service.send("POST", "/register", options);

  test.each(["/nowhere", "/a%0Ab", "/%ff"])("to the unknown path %s is a 404", async (path) => {
    await expectProblem(service.send("GET", path), 404, "route_not_found");
  });

  test("in its method is a 405 that names the right one", async () => {
    const response = await service.send("GET", "/login");
    expect(response.headers.get("allow")).toBe("POST, OPTIONS");
    await expectProblem(response, 405, "method_not_allowed");
  });

  test.each(["text/plain", "application/json; odd", "application/json; a=b, c"])(
    "in its media type, %s, is a 415 that names the header",
    async (type) => {
      const answer = register({ body: "{}", headers: { "Content-Type": type } });
      const { detail } = await expectProblem(answer, 415, "unsupported_media_type");
      expect(detail).toContain("Content-Type: application/json");
    },
  );

  test("in its size is a 413, chunked or not", async () => {
    const body = " ".repeat(1024 * 1024 + 1);
    await expectProblem(register({ body }), 413, "body_too_large");
    await expectProblem(register({ body: new Blob([body]).stream() }), 413, "body_too_large");
  });

  test.each(FRAMINGS)("in its %s size spares the next on its connection", async (framing) => {
    expect(await statusesAfterLargePost(service, "/register", framing)).toEqual([413, 200]);
  });

  test.each([
    ["{", "JSON"],
    ["", "JSON"],
    [Buffer.from('"\xe9"', "latin1"), "UTF-8"],
  ])("in the body %j is a 400 about %s", async (body, cause) => {
    expect((await expectProblem(register({ body }), 400, "malformed_body")).detail).toContain(
      cause,
    );
  });

  test("in several fields lists them all", async () => {
    const { errors } = await expectProblem(
      register({ json: { password: 1 } }),
      400,
      "invalid_request",
    );
    expect(errors).toEqual([
      { path: "username", message: "is required" },
      { path: "password", message: "must be a string" },
    ]);
  });

  test.each([
    ["GET /two words HTTP/1.1\r\n\r\n", 400],
    [`GET /${"a".repeat(70_000)} HTTP/1.1\r\n\r\n`, 431],
  ])("as HTTP gets a problem too (case %#)", async (request, status) => {
    const socket = await openSocket(service, request);
    const [head, body] = (await text(socket)).split("\r\n\r\n");
    expect(head).toMatch(/application\/problem\+json.+X-Request-Id/s);
    expect(JSON.parse(body).status).toBe(status);
  });

  test("only by a BOM, or by filling the limit, is fine", async () => {
    const body = JSON.stringify({ username: "bom", password: PASSWORD });
    await bodyOf(register({ body: `\uFEFF${body.padEnd(1024 * 1024 - 3)}` }));
  });
});

test("a bug is a 500 that reveals nothing, to the caller or to the log", async () => {
  const service = await startService({ database: await migratedDatabase() });
  const user = await service.signUp();
  await query(service.database, "alter table personal_tokens add check (name = '')");
  const json = { name: "private\n    at words", scope: "read" };
  const problem = await expectProblem(
    user.send("POST", "/v1/me/tokens", { json }),
    500,
    "internal_error",
  );
  expect(JSON.stringify(service.logs.at(-1))).toContain('"code":"23514"');
  expect(JSON.stringify([problem, service.logs])).not.toMatch(/private|words/);
});
