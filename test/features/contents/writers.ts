import { randomUUID } from "node:crypto";
import { Agent, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { serveCommand } from "../../support/command.ts";
import { query } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { signUp } from "../../support/service.ts";

/** An answer that takes longer counts as none. */
const PATIENCE_MS = 10_000;
const WRITERS = 6;

/** Version `n` of a content. Its message and its tags each show the version, so a mix would too. */
const draftOf = (id, n) => ({
  message: `${id} ${n}`,
  tags: ["all", `version ${n}`, `group ${id[0]}`],
});

/** Writers that create and replace contents without pause, and record every outcome. */
export const startWriters = (target, token) => {
  const agent = new Agent({ keepAlive: true });
  const acknowledged = new Map();
  const outcomes = [];
  let isRunning = true;

  const put = (id, version) =>
    new Promise((resolve) => {
      const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
      const options = { method: "PUT", agent, headers, signal: AbortSignal.timeout(PATIENCE_MS) };
      request(`${target.url}/v1/contents/${id}`, options, (response) => {
        response.on("error", ({ code }) => resolve(code));
        response
          .on("end", () => resolve(response.statusCode < 300 ? "ok" : response.statusCode))
          .resume();
      })
        .on("error", ({ code }) => resolve(code))
        .end(JSON.stringify(draftOf(id, version)));
    });

  const write = async () => {
    for (let id = randomUUID(), version = 1; isRunning; ) {
      const started = performance.now();
      const outcome = await put(id, version);
      outcomes.push({ outcome, ms: performance.now() - started });
      if (outcome === "ok") acknowledged.set(id, version);
      else await sleep(20);
      [id, version] = outcome === "ok" && version < 3 ? [id, version + 1] : [randomUUID(), 1];
    }
  };
  const writing = Promise.all(Array.from({ length: WRITERS }, write));

  const count = (wanted) => outcomes.filter(({ outcome }) => outcome === wanted).length;
  const stop = async () => {
    isRunning = false;
    await writing;
    agent.destroy();
  };
  onTestFinished(stop);

  return {
    stop,
    acknowledged,
    outcomes,
    /** Waits for so many more of an outcome, and gives the milliseconds that took. */
    async until(outcome, more = 100) {
      const [goal, started] = [count(outcome) + more, performance.now()];
      await expect
        .poll(() => count(outcome), { interval: 10, timeout: 40_000 })
        .toBeGreaterThanOrEqual(goal);
      return performance.now() - started;
    },
  };
};

/** A service under writes. `restart` starts another in its place, and gives the time it took. */
export const underWrites = async (env = {}) => {
  const cwd = scratchFolder();
  const service = await serveCommand({ cwd, env });
  const user = await signUp(service.url);
  const writers = startWriters(service, user.token);
  await writers.until("ok");
  const restart = async () => {
    const started = performance.now();
    Object.assign(service, await serveCommand({ cwd, env }));
    await writers.until("ok");
    return performance.now() - started;
  };
  return { service, writers, restart };
};

export const expectExactIndex = async (database) => {
  const differences = await query(
    database,
    `with uses as (select user_id, created_at, id, unnest(tag_keys) collate "C" as key,
        signature_of(tag_keys) from contents),
      counts as (select user_id, key, count(*) from uses group by 1, 2)
    (select key from (table uses except table postings) missing)
    union all (select tag_key from (table postings except table uses) surplus)
    union all (select key from counts full join tags using (user_id, key)
      where counts.count is distinct from tags.count)
    union all (select user_id::text from libraries full join (
        select user_id, count(*), sum(bytes_of(message, tags)) from contents group by 1
      ) real using (user_id) where (total, bytes) is distinct from (count, sum))`,
  );
  expect(differences).toEqual([]);
};

/** Checks what must hold after any fault, and prints the run's figures. */
export const expectNothingLost = async (database, writers, allowed, recoveries) => {
  await writers.stop();
  const rows = await query(database, "select id, message, tags from contents");
  const versions = new Map(rows.map(({ id, message }) => [id, Number(message.split(" ")[1])]));
  expect(
    [...writers.acknowledged].filter(([id, version]) => !(versions.get(id) >= version)),
  ).toEqual([]);
  expect(rows).toEqual(rows.map(({ id }) => ({ id, ...draftOf(id, versions.get(id)) })));
  await expectExactIndex(database);

  const failures = writers.outcomes.filter(({ outcome }) => outcome !== "ok");
  expect(failures.length).toBeGreaterThan(0);
  expect(failures.filter(({ outcome }) => !allowed.includes(outcome))).toEqual([]);

  const longest = (times) => (times.reduce((a, b) => Math.max(a, b), 0) / 1000).toFixed(1);
  process.stdout.write(
    `${expect.getState().currentTestName}: ${writers.outcomes.length - failures.length} writes kept, ` +
      `slowest refusal ${longest(failures.map(({ ms }) => ms))} s, slowest recovery ${longest(recoveries)} s\n`,
  );
};
