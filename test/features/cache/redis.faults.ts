import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "../../support/free-port.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startService } from "../../support/service.ts";
import { create, tagCounts, userWith } from "../contents/support.ts";

const SECRET = "redis-secret";

const startRedis = (port) => {
  const flags = ["--bind", "127.0.0.1", "--port", port, "--requirepass", SECRET, "--save", ""];
  const server = spawn("redis-server", flags, { cwd: scratchFolder(), stdio: "ignore" });
  onTestFinished(() => void server.kill("SIGKILL"));
  return server;
};

test("a Redis that is absent, garbled, full, hung or killed changes no answer, and is used again", async () => {
  const port = String(await freePort());
  const env = { ...process.env, REDISCLI_AUTH: SECRET };
  const cli = (...command) =>
    execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", port, ...command], { env })
      .toString()
      .trim();
  const url = `redis://:${SECRET}@127.0.0.1:${port}`;
  const service = await startService({ database: { kind: "memory" }, cache: { url } });
  const user = await userWith(service, { text: ["a"] });
  let total = 1;
  const read = async () => expect(await tagCounts(user)).toEqual([`a ${total}`]);
  const writeAndRead = async () => {
    await create(user, "text", ["a"]);
    total += 1;
    await read();
  };
  const hits = () => Number(/keyspace_hits:(\d+)/.exec(cli("info", "stats"))[1]);
  const expectUsed = async () => {
    await expect
      .poll(() => service.logs.findLast(({ context }) => context === "cache")?.msg)
      .toBe("Redis is in use");
    const before = hits();
    await expect.poll(() => read().then(hits)).toBeGreaterThan(before);
  };

  await read();
  const redis = startRedis(port);
  await expectUsed();
  const key = cli("keys", "*");
  expect(key).toMatch(new RegExp(`^\\w+:[\\d.]+:${user.id}:`));
  expect(Number(cli("ttl", key))).toBeGreaterThan(0);

  for (const command of ["set", "lpush"]) {
    cli("flushall");
    cli(command, key, "[]");
    await expect.poll(() => read().then(() => cli("get", key))).toContain('"count":1');
  }

  cli("config", "set", "maxmemory", "1");
  await writeAndRead();
  cli("config", "set", "maxmemory", "0");
  await expectUsed();

  const gets = () => Number(/cmdstat_get:calls=(\d+)/.exec(cli("info", "commandstats"))[1]);
  const before = gets();
  redis.kill("SIGSTOP");
  for (let n = 0; n < 5; n++) await writeAndRead();
  redis.kill("SIGCONT");
  // Only the first of those reads has waited for it.
  expect(gets() - before).toBeLessThanOrEqual(1);
  await expectUsed();

  redis.kill("SIGKILL");
  await once(redis, "exit");
  await writeAndRead();
  startRedis(port);
  await expectUsed();
  expect(JSON.stringify(service.logs)).not.toContain(SECRET);
});
