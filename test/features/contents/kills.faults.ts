import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { postmasterPid } from "../../support/command.ts";
import { expectNothingLost, underWrites } from "./writers.ts";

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
