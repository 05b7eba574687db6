import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backUp, restore, withConnection } from "#kit/postgres";
import { project } from "../../../src/project.ts";
import { environmentFor, postmasterPid } from "../../support/command.ts";
import { freshDatabase, query } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { expectExactIndex } from "./exact-index.ts";
import { startProxy } from "./proxy.ts";
import {
  expectNothingLost,
  inRounds,
  QUICK_REFUSALS,
  TIMEOUT,
  underWrites,
  WRITERS,
} from "./writers.ts";

const embeddedAddress = (cwd) => {
  const read = (name) => readFileSync(join(cwd, ".tagger/data", name), "utf8");
  const host = read("postmaster.pid").split("\n")[4];
  return {
    host,
    port: 5432,
    user: "tagger",
    dbname: "postgres",
    password: read("tagger.password"),
  };
};

test("the service is killed, every second time with its database", TIMEOUT, async () => {
  const { service, writers, restart } = await underWrites();
  const recoveries = await inRounds(async (n) => {
    await service.stop("SIGKILL");
    if (n % 2 === 0) process.kill(postmasterPid(service.cwd), "SIGKILL");
    return restart();
  });
  const allowed = ["ECONNRESET", "ECONNREFUSED", "EPIPE"];
  await expectNothingLost(embeddedAddress(service.cwd), writers, allowed, recoveries);
});

test("the embedded database is killed", TIMEOUT, async () => {
  const { service, writers } = await underWrites();
  const recoveries = await inRounds(async () => {
    process.kill(postmasterPid(service.cwd), "SIGKILL");
    return (await writers.until(503, 1)) + (await writers.until("ok"));
  });
  await expectNothingLost(embeddedAddress(service.cwd), writers, [503], recoveries);
});

test.each(["cut", "hang"])("the database's connections %s", TIMEOUT, async (fault) => {
  const database = await freshDatabase();
  const proxy = await startProxy(database);
  const env = environmentFor({ ...database, ...proxy.address, ...QUICK_REFUSALS });
  const { service, writers } = await underWrites(env);
  const recoveries = await inRounds(async () => {
    proxy[fault]();
    await writers.until(503, WRITERS);
    expect((await fetch(`${service.url}/readiness`)).status).toBe(503);
    proxy.mend();
    return writers.until("ok");
  });
  await expectNothingLost(database, writers, [503], recoveries);
});

test("the service gets SIGTERM", TIMEOUT, async () => {
  const database = await freshDatabase();
  const { service, writers, restart } = await underWrites(environmentFor(database));
  const recoveries = await inRounds(async () => {
    expect((await service.stop("SIGTERM")).code).toBe(0);
    return restart();
  });
  // A refused connection is a request that was never accepted.
  await expectNothingLost(database, writers, ["ECONNREFUSED"], recoveries);
});

test("a backup taken under writes is one moment, with every write before it", async () => {
  const [database, copy] = [await freshDatabase(), await freshDatabase()];
  const { writers } = await underWrites(environmentFor(database));
  await writers.until("ok", 500);
  const before = [...writers.acknowledged]
    .filter(([, { endsInDeletion }]) => !endsInDeletion)
    .map(([id]) => id);
  const path = join(scratchFolder(), "backup");
  await withConnection(database, (sql) => backUp(project, sql, path));
  await withConnection(copy, (sql) => restore(project, sql, path));
  expect((await query(copy, "select id from contents")).map(({ id }) => id)).toEqual(
    expect.arrayContaining(before),
  );
  await expectExactIndex(copy);
  // The triggers are back on.
  await query(copy, "delete from contents");
  expect(await query(copy, "select from tags")).toEqual([]);
});
