import { sql } from "drizzle-orm";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { attempt, withConnection } from "#kit/postgres";
import { opening } from "#kit/runtime";
import { ASSUMED, withoutTimeouts } from "../../kit/src/postgres/session.ts";
import { parseConfig } from "../../src/config.ts";
import { openDatabase } from "../../src/infrastructure/database.ts";
import { asSuperuser, databaseWith, query, unusualDatabase } from "../support/database.ts";
import { startService } from "../support/service.ts";

const open = (database) =>
  opening((closers) => {
    onTestFinished(closers.close);
    return openDatabase(parseConfig({ database }).database, pino({ level: "silent" }), closers);
  });

test.each([true, false])("both pools have what they assume, prepare = %s", async (prepare) => {
  const { db, slow } = await open({ ...(await unusualDatabase()), prepare });
  const read = sql`select name, split_part(setting, ',', 1) as setting from pg_settings`;
  const { transaction_timeout: _onlyInNewerServers, ...expected } = ASSUMED;
  for (const pool of [db, slow]) {
    for (const rows of [
      await pool.execute(read),
      await pool.transaction((tx) => tx.execute(read)),
    ]) {
      expect(Object.fromEntries(rows.map(({ name, setting }) => [name, setting]))).toMatchObject({
        ...expected,
        transaction_isolation: "read committed",
        client_encoding: "UTF8",
      });
    }
  }
});

test("what can't be overridden is named at the start, and read-only is not ready", async () => {
  const database = await databaseWith({ synchronous_commit: "off" });
  await (await startService({ database })).close();
  await asSuperuser((sql) =>
    sql.unsafe(`revoke temp on database ${database.dbname} from public, ${database.user};
      alter role ${database.user} connection limit 4;
      alter role ${database.user} set default_transaction_read_only = on`),
  );
  const service = await startService({ database });
  const warnings = service.logs.filter(({ level }) => level === 40).map(({ msg }) => msg);
  for (const cause of ["synchronous_commit", "TEMPORARY", "CONNECTION LIMIT", "read-only"]) {
    expect(warnings).toContainEqual(expect.stringContaining(cause));
  }
  expect((await service.send("GET", "/readiness")).status).toBe(503);
});

test("the role's lock_timeout is a timeout, not a bug", async () => {
  const database = await databaseWith({ lock_timeout: "20ms" });
  const { db } = await open(database);
  const blocked = await withConnection(database, async (holder) => {
    await holder`select pg_advisory_lock(1)`;
    return attempt(() => db.execute(sql`select pg_advisory_xact_lock(1)`));
  });
  expect(blocked).toEqual({ ok: false, error: { kind: "StorageTimedOut" } });
});

test("the server is asked to give up on a vanished client within 25 seconds", async () => {
  const { db, slow } = await open(await databaseWith({ tcp_keepalives_idle: "7200" }));
  for (const pool of [db, slow]) {
    const rows = await pool.execute(
      sql`select reset_val::int from pg_settings where name like 'tcp_keepalives%' order by name`,
    );
    const [count, idle, interval] = rows.map((row) => row.reset_val);
    expect(idle + count * interval).toBe(25);
  }
});

test("a long task has none of the role's timeouts", async () => {
  const names = ["statement_timeout", "lock_timeout", "idle_in_transaction_session_timeout"];
  const database = await databaseWith(Object.fromEntries(names.map((name) => [name, "9s"])));
  const read = "select name from pg_settings where name like '%timeout' and setting = '9000'";
  expect(await query(database, read)).toHaveLength(3);
  const left = await withConnection(database, (client) =>
    client.begin((tx) => withoutTimeouts(tx).then(() => tx.unsafe(read))),
  );
  expect(left).toHaveLength(0);
});
