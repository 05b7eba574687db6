import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { journalOf, withConnection } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { openSocket } from "../support/connection.ts";
import { asSuperuser, migratedDatabase, query } from "../support/database.ts";
import { bodyOf, clientOf, expectProblem, startService } from "../support/service.ts";

const inMemory = (config) => startService({ database: { kind: "memory" }, ...config });

test("readiness follows the database, and liveness doesn't", async () => {
  const service = await startService({ database: await migratedDatabase() });
  const { user } = service.database;
  const readiness = async () => (await service.send("GET", "/readiness")).status;
  expect(await readiness()).toBe(200);
  await asSuperuser(async (sql) => {
    await sql`alter role ${sql(user)} nologin`;
    await sql`select pg_terminate_backend(pid) from pg_stat_activity where usename = ${user}`;
    await expect.poll(readiness).toBe(503);
    await bodyOf(service.send("GET", "/healthcheck"));
    await sql`alter role ${sql(user)} login`;
  });
  await expect.poll(readiness).toBe(200);
});

test("an instance is not ready once a newer release has migrated its database", async () => {
  const service = await startService({ database: await migratedDatabase() });
  await bodyOf(service.send("GET", "/readiness"));
  await query(service.database, `insert into ${journalOf(project)} values ('9999_future')`);
  await expectProblem(service.send("GET", "/readiness"), 503, "storage_unavailable");
  const line = service.logs.find(({ status }) => status === 503);
  expect(JSON.stringify(line)).toMatch(/newer release.+9999_future/);
  await bodyOf(service.send("GET", "/healthcheck"));
});

test("a health check over HTTP/1.0 needs no Host", async () => {
  const socket = await openSocket(await inMemory(), "GET /readiness HTTP/1.0\r\n\r\n");
  expect(await text(socket)).toMatch(/^HTTP\/1.1 200/);
});

test("a draining instance isn't ready, but still serves", async () => {
  const service = await inMemory({ api: { drain_seconds: 3 } });
  const user = await service.signUp();
  const closed = service.close();
  await expectProblem(service.send("GET", "/readiness"), 503, "draining");
  await bodyOf(user.send("GET", "/v1/me"));
  await closed;
});

test("metrics are off by default", async () => {
  await expectProblem((await inMemory()).send("GET", "/metrics"), 404, "route_not_found");
});

test("metrics count requests by route pattern, and show the pool, the queue and the loop", async () => {
  const service = await startService({
    database: await migratedDatabase(),
    metrics: { token: "secret" },
  });
  const user = await service.signUp();
  for (const path of [`/v1/me/tokens/${user.id}`, "/v1/me/tokens/other", "/private/path"]) {
    await user.send("DELETE", path);
  }
  const metrics = await (await clientOf(service.url, "secret").send("GET", "/metrics")).text();
  for (const line of [
    'http_requests_total{method="DELETE",route="/v1/me/tokens/:id",status="404"} 1',
    'http_requests_total{method="DELETE",route="unmatched",status="404"} 1',
    'http_request_duration_seconds_count{method="DELETE",route="/v1/me/tokens/:id"} 2',
    "hashing_queue 0",
  ]) {
    expect(metrics).toContain(`${project.prefix}${line}\n`);
  }
  const unprefixed = metrics.replaceAll(`\n${project.prefix}`, "\n");
  expect(unprefixed).toMatch(/^db_pool\{pool="requests",state="idle"\} [1-9]/m);
  expect(unprefixed).toMatch(/^event_loop_delay_seconds\{statistic="max"\} \d/m);
});

test("requests beyond the limit get a 503 while the others still wait", async () => {
  const database = { ...(await migratedDatabase()), statement_timeout_seconds: 30 };
  const service = await startService({ database, api: { max_requests: 3 } });
  const user = await service.signUp();
  const statuses = [];
  await withConnection(database, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table personal_tokens`;
      for (let n = 0; n < 10; n += 1)
        user.send("GET", "/v1/me/tokens").then(({ status }) => statuses.push(status));
      await expect.poll(() => statuses).toEqual(Array(7).fill(503));
      await expectProblem(user.send("GET", "/v1/me"), 503, "overloaded");
      await bodyOf(service.send("GET", "/healthcheck"));
    }),
  );
  await expect.poll(() => statuses.slice(7)).toEqual([200, 200, 200]);
});

const POST =
  "POST /login HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 9999\r\n\r\n";

test.each([
  ["headers that stop", "GET / HTTP/1.1\r\nHost", ""],
  ["headers that trickle", "GET / HTTP/1.1\r\nHost: ", "a"],
  ["a body that stops", POST, ""],
  ["a body that trickles", POST, " "],
])("%s get a 408", async (_, start, drip) => {
  const socket = await openSocket(await inMemory({ api: { request_timeout_seconds: 0.5 } }), start);
  const dripping = setInterval(() => drip && socket.write(drip), 100);
  socket.once("readable", () => clearInterval(dripping));
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408 .+"request_timeout"/s);
});

test("a client that waits for a slow answer is not dropped", async () => {
  const database = { ...(await migratedDatabase()), statement_timeout_seconds: 2 };
  const user = await (
    await startService({ database, api: { request_timeout_seconds: 0.5 } })
  ).signUp();
  await withConnection(database, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table personal_tokens`;
      await expectProblem(user.send("GET", "/v1/me/tokens"), 503, "query_timeout");
    }),
  );
});

test("neither a silent connection nor an endless request holds up the shutdown", async () => {
  const service = await inMemory({
    api: { request_timeout_seconds: 600, shutdown_timeout_seconds: 0.5 },
  });
  const sockets = [await openSocket(service, ""), await openSocket(service, POST)];
  await bodyOf(service.send("GET", "/healthcheck"));
  await service.close();
  expect(await Promise.all(sockets.map((socket) => text(socket)))).toEqual(["", ""]);
});
