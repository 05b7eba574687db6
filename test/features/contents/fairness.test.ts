import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { withConnection } from "#kit/postgres";
import { openSocket } from "../../support/connection.ts";
import { databaseWith, migratedDatabase, query } from "../../support/database.ts";
import { startService } from "../../support/service.ts";
import { userWith } from "./support.ts";

const PATIENT = { timeout: 10_000 };
const BLOCKED = `select 1 from pg_stat_activity
  where datname = current_database() and wait_event_type = 'Lock'`;

test.each([
  ["as usual", migratedDatabase],
  [
    "in transactions",
    async () => ({ ...(await databaseWith({ array_nulls: "off" })), prepare: false }),
  ],
])("searches hold a share, and stop if their client leaves: %s", async (_, open) => {
  const database = { ...(await open()), pool_size: 4, statement_timeout_seconds: 60 };
  const service = await startService({ database });
  const [busy, other] = [await userWith(service, { a: ["x"] }), await service.signUp()];
  const blocked = async () => (await query(database, BLOCKED)).length;
  const head = `Host: x\r\nAuthorization: Bearer ${busy.token}\r\nConnection: close`;
  const search = (q) => openSocket(service, `GET /v1/contents?q=${q} HTTP/1.1\r\n${head}\r\n\r\n`);

  await withConnection(database, async (sql) => {
    const halfClosed = await sql.begin(async (tx) => {
      await tx`lock table contents`;
      const sockets = await Promise.all(["a", "b", "c", "d", "e"].map(search));
      await expect.poll(blocked, PATIENT).toBe(2);
      expect((await other.send("GET", "/v1/me")).status).toBe(200);
      expect(await blocked()).toBe(2);

      for (const socket of sockets) socket.destroy();
      const gone = () => service.logs.filter(({ status }) => status === 408);
      await expect.poll(gone, PATIENT).toHaveLength(5);
      expect(await blocked()).toBe(0);

      const socket = (await search("f")).end();
      await expect.poll(() => socket.readableLength, PATIENT).toBeGreaterThan(0);
      return socket;
    });
    expect(await text(halfClosed)).toMatch(/^HTTP\/1.1 100 Continue\r\n\r\nHTTP\/1.1 200/);
  });
  expect(service.logs.filter(({ level }) => level >= 50)).toEqual([]);
});

test("400 requests of one user at once all succeed", async () => {
  const user = await userWith(await startService({ database: await migratedDatabase() }), {
    a: [],
  });
  const status = async () => (await user.send("GET", "/v1/contents?count=true")).status;
  expect(await Promise.all(Array.from({ length: 400 }, status))).toEqual(Array(400).fill(200));
});
