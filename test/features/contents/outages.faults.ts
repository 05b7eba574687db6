import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backUp, restore, withConnection } from "#kit/postgres";
import { project } from "../../../src/project.ts";
import { environmentFor, postmasterPid } from "../../support/command.ts";
import { freshDatabase, query } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startProxy } from "./proxy.ts";
import { expectExactIndex, expectNothingLost, underWrites } from "./writers.ts";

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

test("the service is killed 20 times, every fifth with its database", async () => {
  const { service, writers, restart } = await underWrites();
  const recoveries = [];
  for (let n = 1; n <= 20; n += 1) {
    await service.stop("SIGKILL");
    if (n % 5 === 0) process.kill(postmasterPid(service.cwd), "SIGKILL");
    recoveries.push(await restart());
  }
  const allowed = ["ECONNRESET", "ECONNREFUSED", "EPIPE"];
  await expectNothingLost(embeddedAddress(service.cwd), writers, allowed, recoveries);
});

test("the embedded database is killed 5 times", async () => {
  const { service, writers } = await underWrites();
  const recoveries = [];
  for (let n = 1; n <= 5; n += 1) {
    const started = performance.now();
    process.kill(postmasterPid(service.cwd), "SIGKILL");
    await writers.until(503, 1);
    await writers.until("ok");
    recoveries.push(performance.now() - started);
  }
  await expectNothingLost(embeddedAddress(service.cwd), writers, [503], recoveries);
});

// These follow the kills, so that the other files have ended. On a busy machine, a refusal during
// a hang can outlast the writers' patience.
test.each(["cut", "hang"])("the database's connections %s", async (fault) => {
  const database = await freshDatabase();
  const proxy = await startProxy(database);
  const { service, writers } = await underWrites(environmentFor({ ...database, ...proxy.address }));
  const recoveries = [];
  for (const _ of [1, 2]) {
    proxy[fault]();
    await writers.until(503, 8);
    expect((await fetch(`${service.url}/readiness`)).status).toBe(503);
    proxy.mend();
    recoveries.push(await writers.until("ok"));
  }
  await expectNothingLost(database, writers, [503], recoveries);
});

test("the service gets SIGTERM 5 times", async () => {
  const database = await freshDatabase();
  const { service, writers, restart } = await underWrites(environmentFor(database));
  const recoveries = [];
  for (let n = 1; n <= 5; n += 1) {
    expect((await service.stop("SIGTERM")).code).toBe(0);
    recoveries.push(await restart());
  }
  // A refused connection is a request that was never accepted.
  await expectNothingLost(database, writers, ["ECONNREFUSED"], recoveries);
});

test("a backup taken under writes is one moment, with every write before it", async () => {
  const [database, copy] = [await freshDatabase(), await freshDatabase()];
  const { writers } = await underWrites(environmentFor(database));
  await writers.until("ok", 500);
  const before = [...writers.acknowledged.keys()];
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
