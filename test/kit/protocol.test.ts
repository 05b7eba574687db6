import { once } from "node:events";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { openSocket } from "../support/connection.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../support/service.ts";

const ORIGIN = "https://app.example";
const service = useService("memory", {
  api: { cors_origins: [ORIGIN] },
  metrics: { token: "metrics-secret" },
});
const headerOf = async (name, answer) => (await answer).headers.get(name);
const post = (length, more = "") =>
  `POST /login HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: ${length}\r\n${more}\r\n`;
const json = { username: "nobody", password: PASSWORD };

describe("a connection", () => {
  test.each(["close", "keep-alive"])("(%s) takes all of a refused upload", async (mode) => {
    const body = Buffer.alloc(70 * 2 ** 20);
    const socket = await openSocket(service, post(body.length, `Connection: ${mode}\r\n`));
    await new Promise((resolve, reject) =>
      socket.on("error", reject).end(body, (error) => (error ? reject(error) : resolve())),
    );
    expect((await text(socket)).match(/HTTP\/1.1 \d+/g)).toEqual(["HTTP/1.1 413"]);
  });

  test.each([
    [2 ** 21, 413],
    [2, 100],
  ])("that offers %i bytes first hears %i", async (length, status) => {
    const socket = await openSocket(service, post(length, "Expect: 100-continue\r\n"));
    expect(String(await once(socket, "data"))).toMatch(new RegExp(`^HTTP/1.1 ${status}`));
  });

  test.each(["h2c", "websocket"])("that offers %s to a route gets its answer", async (offer) => {
    const body = JSON.stringify(json);
    const upgrade = `Connection: Upgrade, close\r\nUpgrade: ${offer}\r\n`;
    const socket = await openSocket(service, post(body.length, upgrade) + body);
    expect(await text(socket)).toMatch(/^HTTP\/1.1 401/);
  });

  test("that is half closed gets its answer", async () => {
    const body = JSON.stringify(json);
    const socket = await openSocket(service, post(body.length) + body);
    expect(await text(socket.end())).toMatch(/^HTTP\/1.1 401/);
  });

  test.each([
    ["GET /café HTTP/1.1\r\nHost: a", 400],
    ["GET / HTTP/1.1", 400],
    ["GET / HTTP/1.1\r\nHost: a b", 400],
    ["GET / HTTP/1.1\r\nHost: a\r\nExpect: foo", 417],
    ["OPTIONS * HTTP/1.1\r\nHost: a\r\nConnection: close", 204],
  ])("with %j gets a %i with the usual headers and log line", async (start, status) => {
    const answer = await text(await openSocket(service, `${start}\r\nOrigin: ${ORIGIN}\r\n\r\n`));
    expect(answer).toMatch(
      new RegExp(`^HTTP/1.1 ${status}.+nosniff.+Allow-Origin: ${ORIGIN}`, "s"),
    );
    const [, requestId] = /X-Request-Id: (\S+)/.exec(answer);
    expect(service.logs.at(-1)).toMatchObject({ requestId, status });
  });
});

test("the log shows no secret from a path or a request id", async () => {
  const user = await service.signUp();
  const created = user.send("POST", "/v1/me/tokens", { json: { name: "n", scope: "read" } });
  const { token } = await bodyOf(created, 201);
  for (const secret of [
    token,
    token.replace("_", "%5F"),
    user.token.slice(-40),
    "metrics-secret",
  ]) {
    for (const path of ["/v1/me/tokens/", "/nowhere/"]) {
      await user.send("DELETE", path + secret, { headers: { "X-Request-Id": secret } });
    }
    expect(JSON.stringify(service.logs)).not.toContain(secret.slice(-14));
  }
});

test("the log shows a path's ids and a proxy's request id", async () => {
  const user = await service.signUp();
  const [path, requestId] = [`/v1/me/tokens/${user.id}`, "7F000001:C2A4_7F|a+b/c"];
  await user.send("DELETE", path, { headers: { "X-Request-Id": requestId } });
  expect(service.logs.at(-1)).toMatchObject({ path, requestId });
});

test("refusals of access have the right challenge", async () => {
  const challenge = (answer) => headerOf("www-authenticate", answer);
  expect(await challenge(service.send("POST", "/login", { json }))).toBe("Bearer");
  expect(await challenge(service.send("GET", "/metrics"))).toBe("Bearer");
  const user = await service.signUp();
  expect(await challenge(user.send("GET", "/v1/admin/users"))).toContain("insufficient_scope");
});

test("the metrics take their token under a lower-case scheme", async () => {
  const headers = { Authorization: "bearer metrics-secret" };
  expect((await service.send("GET", "/metrics", { headers })).status).toBe(200);
});

test.each([
  { "Content-Type": "application/json;" },
  { "Content-Type": 'application/json ; a="b;,"' },
  { "Content-Type": "application/vnd.x.v1+json" },
  { "Content-Type": "application/json; charset=utf-8", "Content-Encoding": "UTF-8" },
])("a body with %j is read", async (headers) => {
  const { username } = await service.signUp();
  await bodyOf(service.send("POST", "/login", { json: { ...json, username }, headers }));
});

test("compressed JSON is a 415", async () => {
  const headers = { "Content-Encoding": "gzip" };
  const answer = service.send("POST", "/login", { body: gzipSync("{}"), headers });
  expect(await headerOf("accept-encoding", answer)).toBe("identity");
  await expectProblem(answer, 415, "unsupported_encoding");
});

test("OPTIONS tells a path's methods, and what a page may send and read", async () => {
  const { headers } = await service.send("OPTIONS", "/healthcheck");
  expect(headers.get("allow")).toBe("GET, HEAD, OPTIONS");
  expect(headers.get("access-control-allow-headers")).toMatch(/Cache-Control.+X-Request-Id/);
  expect(headers.get("access-control-expose-headers")).toMatch(/Disposition.+WWW-Authenticate/);
});

test("OPTIONS without an Origin is a 404 on an unknown path", async () => {
  await expectProblem(service.send("OPTIONS", "/nowhere"), 404, "route_not_found");
});

test("a negotiated answer heeds q=0, and still varies by origin", async () => {
  const headers = { "Accept-Encoding": "gzip; q=0" };
  for (const path of ["/docs", "/docs/swagger-ui.css"]) {
    const answer = await service.send("HEAD", path, { headers });
    expect(answer.headers.get("vary")).toMatch(/^Origin, Accept/);
    expect(answer.headers.has("content-encoding")).toBe(false);
  }
});

test.each([{ "X-Forwarded-Proto": "HTTPS" }, { Forwarded: 'for=a;proto="https"' }])(
  "the cookie is Secure with %j",
  async (headers) => {
    const { username } = await service.signUp();
    const answer = service.send("POST", "/v1/session", { json: { ...json, username }, headers });
    expect(await headerOf("set-cookie", answer)).toContain("Secure");
  },
);
