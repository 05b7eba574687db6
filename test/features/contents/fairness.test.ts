import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { withConnection } from "#kit/postgres";
import { openSocket } from "../../support/connection.ts";
import { databaseWith, migratedDatabase } from "../../support/database.ts";
import { startService } from "../../support/service.ts";
import { countBlocked, untilBlocked } from "./locking.ts";
import { userWith } from "./support.ts";

test.each([
  ["as usual", migratedDatabase],
  [
    "in transactions",
    async () => ({ ...(await databaseWith({ array_nulls: "off" })), prepare: false }),
  ],
])(
  "a user's searches take half of the pool, and stop if their client leaves: %s",
  async (_, open) => {
    const database = { ...(await open()), pool_size: 4, statement_timeout_seconds: 60 };
    const service = await startService({ database });
    const [busy, other] = [await userWith(service, { a: ["x"] }), await service.signUp()];
    const head = `Host: x\r\nAuthorization: Bearer ${busy.token}\r\nConnection: close`;
    const search = (q) =>
      openSocket(service, `GET /v1/contents?q=${q} HTTP/1.1\r\n${head}\r\n\r\n`);

    await withConnection(database, async (sql) => {
      const halfClosed = await sql.begin(async (tx) => {
        await tx`lock table contents`;
        const sockets = await Promise.all(["a", "b", "c", "d", "e"].map(search));
        await untilBlocked(database, 2);
        expect((await other.send("GET", "/v1/me")).status).toBe(200);
        expect(await countBlocked(database)).toBe(2);

        for (const socket of sockets) socket.destroy();
        const gone = () => service.logs.filter(({ status }) => status === 408);
        await expect.poll(gone).toHaveLength(5);
        expect(await countBlocked(database)).toBe(0);

        // A client that has only closed its sending side is still there, and gets its answer.
        const socket = (await search("f")).end();
        await expect.poll(() => socket.readableLength).toBeGreaterThan(0);
        return socket;
      });
      expect(await text(halfClosed)).toMatch(/^HTTP\/1.1 100 Continue\r\n\r\nHTTP\/1.1 200/);
    });
    expect(service.logs.filter(({ level }) => level >= 50)).toEqual([]);
  },
);

test("400 requests of one user at once all succeed", async () => {
  const user = await userWith(await startService({ database: await migratedDatabase() }), {
    a: [],
  });
  const status = async () => (await user.send("GET", "/v1/contents?count=true")).status;
  expect(await Promise.all(Array.from({ length: 400 }, status))).toEqual(Array(400).fill(200));
});
