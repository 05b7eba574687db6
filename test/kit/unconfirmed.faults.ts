import { join } from "node:path";
import { sql } from "drizzle-orm";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import {
  attempt,
  backUp,
  migrate,
  openPostgres,
  prepare,
  restore,
  withConnection,
} from "#kit/postgres";
import { opening } from "#kit/runtime";
import { parseConfig } from "../../src/config.ts";
import { project } from "../../src/project.ts";
import { environmentFor, runCommand } from "../support/command.ts";
import { createDatabase } from "../support/create-database.ts";
import { migratedDatabase, query } from "../support/database.ts";
import { behindPgBouncer } from "../support/pgbouncer.ts";
import { startPair } from "../support/replication.ts";
import { scratchFolder } from "../support/scratch.ts";
import { bodyOf, expectProblem, PASSWORD, startService } from "../support/service.ts";

const log = pino({ level: "silent" });
const CAUSE = "STANDBY_UNCONFIRMED";
const UNCONFIRMED = { ok: false, error: { kind: "StorageUnavailable", cause: CAUSE } };

const open = (database) =>
  opening((closers) => {
    onTestFinished(closers.close);
    return openPostgres(project, parseConfig({ database }).database, log, closers);
  });

/** Such a role is not sent the server's warnings, unless it asks for them. */
const silence = (database) =>
  query(database, "alter role current_user set client_min_messages = error");

/** Runs a task while an operator cancels each wait for the standby. */
const whileCancelling = ({ primary }, task) =>
  withConnection(primary.superuser, async (operator) => {
    const outcome = task();
    let isRunning = true;
    const end = () => {
      isRunning = false;
    };
    outcome.then(end, end);
    while (isRunning) {
      await operator`select pg_cancel_backend(pid) from pg_stat_activity where wait_event = 'SyncRep'`;
      await operator`select pg_sleep(0.02)`;
    }
    return outcome;
  });

test("no kind of write succeeds once its wait for the standby is cancelled", async () => {
  const pair = await startPair();
  await silence(pair.database);
  await query(pair.database, "create table marks (n int)");
  const patient = { pool_size: 1, statement_timeout_seconds: 60 };
  const pooled = await behindPgBouncer(pair.database, "transaction");
  const opened = [
    await open({ ...pair.database, ...patient }),
    await open({ ...pooled, ...patient, prepare: false }),
  ];
  await pair.standby.stall();

  const insert = sql`insert into marks values (${1})`;
  for (const pool of opened.flatMap(({ db, slow }) => [db, slow])) {
    const prepared = prepare(pool, insert);
    const count = () => pool.execute(sql`select count(*) from marks`);
    const work = [
      () => pool.execute(insert),
      () => pool.execute(sql`insert into marks values (1); insert into marks values (2)`),
      () => pool.transaction((tx) => tx.execute(insert)),
      () => prepared({}),
      count,
      () => prepared({}),
    ];
    // The second time, the statements are known, and a pool of one pipelines them.
    for (const _ of [1, 2]) {
      expect(await whileCancelling(pair, () => Promise.all(work.map(attempt)))).toEqual(
        work.map((each) => (each === count ? { ok: true, value: expect.anything() } : UNCONFIRMED)),
      );
    }
  }
});

test("a request whose wait times out gets 503, and reads go on", async () => {
  const pair = await startPair();
  const service = await startService({
    database: { ...pair.database, statement_timeout_seconds: 1 },
  });
  const user = await service.signUp();
  await pair.standby.stall();
  const json = { message: "unconfirmed", tags: [] };
  const put = () => user.send("PUT", `/v1/contents/${user.id}`, { json });
  const remove = () => user.send("DELETE", `/v1/contents/${user.id}`);

  for (const write of [put, put, remove]) await expectProblem(write(), 503, "storage_unavailable");
  expect(JSON.stringify(service.logs.findLast(({ status }) => status === 503))).toContain(CAUSE);
  // The primary has the deletion, so its retry has nothing to write.
  await bodyOf(remove(), 404);
  await bodyOf(service.send("GET", "/readiness"));
  pair.standby.resume();
  await bodyOf(put(), 201);
});

test("a migration, a restore and a command claim neither success nor that nothing changed", async () => {
  const pair = await startPair();
  const empty = await withConnection(pair.primary.superuser, createDatabase);
  for (const database of [pair.database, empty]) await silence(database);
  const backup = join(scratchFolder(), "backup");
  await withConnection(await migratedDatabase(), (client) => backUp(project, client, backup));
  await pair.standby.stall();

  const failing = (database, task) => whileCancelling(pair, () => withConnection(database, task));
  const message = /: the synchronous standby has not confirmed .+ a failover could undo it\.$/;
  await expect(failing(pair.database, (client) => migrate(project, client, log))).rejects.toThrow(
    message,
  );
  await expect(failing(empty, (client) => restore(project, client, backup))).rejects.toThrow(
    message,
  );
  const options = { env: environmentFor(pair.database), input: PASSWORD };
  expect(
    await whileCancelling(pair, () => runCommand(["user", "create", "ada"], options)),
  ).toMatchObject({ code: 1, stderr: expect.stringContaining("may or may not have been stored") });
});
