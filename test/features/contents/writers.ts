import { randomUUID } from "node:crypto";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { serveCommand } from "../../support/command.ts";
import { query } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { signUp } from "../../support/service.ts";
import { expectExactIndex } from "./exact-index.ts";

/** An answer that takes longer counts as none. */
const ANSWER_TIMEOUT_MS = 10_000;
export const WRITERS = 6;

/** How often each kind of fault is caused. */
const ROUNDS = Number(process.env.FAULT_ROUNDS ?? 2);
/** Options that give a test time for all its rounds. */
export const TIMEOUT = { timeout: 120_000 + ROUNDS * 60_000 };

/** Database settings for quick refusals. A refusal takes a few times the statement timeout. */
export const QUICK_REFUSALS = { statement_timeout_seconds: 1 };

/** The writes that make up a content's life. Each writer goes through these in turn. */
const LIVES = [["POST"], ["PUT", "PUT", "PUT"], ["POST", "PUT"], ["PUT", "DELETE"]];
/** The version of a content that is gone, which is later than any other. */
const DELETED = Number.POSITIVE_INFINITY;

/**
 * Version `n` of a content. Both its message and its tags name the version, so a torn write shows.
 */
const draftOf = (name, n) => ({
  message: `${name} ${n}`,
  tags: ["all", `version ${n}`, `group ${name[0]}`],
});

/** Writers that add, replace and delete contents without pause, and record every outcome. */
export const startWriters = (target, token) => {
  const agent = new Agent({ keepAlive: true });
  /** Each content's last acknowledged version, and whether its life ends in a deletion. */
  const acknowledged = new Map();
  const outcomes = [];
  let isRunning = true;

  const send = (method, path, draft) =>
    new Promise((resolve, reject) => {
      const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
      const options = { method, agent, headers, signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS) };
      request(target.url + path, options, resolve)
        .on("error", reject)
        .end(method === "DELETE" ? undefined : JSON.stringify(draft));
    })
      .then(async (response) => ({
        outcome: response.statusCode < 300 ? "ok" : response.statusCode,
        body: await text(response),
      }))
      .catch(({ code }) => ({ outcome: code }));

  /**
   * Takes one content through its life. It stops at a failure, since a later write could hide a
   * lost one.
   */
  const live = async (methods) => {
    const name = randomUUID();
    const endsInDeletion = methods.includes("DELETE");
    let id = name;
    for (const [version, method] of methods.entries()) {
      const path = method === "POST" ? "/v1/contents" : `/v1/contents/${id}`;
      const started = performance.now();
      const { outcome, body } = await send(method, path, draftOf(name, version));
      outcomes.push({ outcome, ms: performance.now() - started });
      if (outcome !== "ok") return sleep(20);
      if (method === "POST") id = JSON.parse(body).id;
      acknowledged.set(id, { version: method === "DELETE" ? DELETED : version, endsInDeletion });
    }
  };
  const write = async (_, first) => {
    for (let n = first; isRunning; n += 1) await live(LIVES[n % LIVES.length]);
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

/** Runs a fault and its mending once for each round, and gives the times of recovery. */
export const inRounds = async (round) => {
  const recoveries = [];
  for (let n = 1; n <= ROUNDS; n += 1) recoveries.push(await round(n));
  return recoveries;
};

/** Checks what must hold after any fault, and prints the run's figures. */
export const expectNothingLost = async (database, writers, allowed, recoveries) => {
  await writers.stop();
  const rows = await query(database, "select id, message, tags from contents");
  const versions = new Map(rows.map(({ id, message }) => [id, Number(message.split(" ")[1])]));
  const lost = [...writers.acknowledged].filter(([id, { version, endsInDeletion }]) =>
    versions.has(id) ? versions.get(id) < version : !endsInDeletion,
  );
  const failures = writers.outcomes.filter(({ outcome }) => outcome !== "ok");

  const longest = (times) => (times.reduce((a, b) => Math.max(a, b), 0) / 1000).toFixed(1);
  process.stdout.write(
    `${expect.getState().currentTestName}: ${recoveries.length} faults, ` +
      `${writers.outcomes.length - failures.length} acknowledged writes, ${lost.length} lost, ` +
      `slowest refusal ${longest(failures.map(({ ms }) => ms))} s, slowest recovery ${longest(recoveries)} s\n`,
  );

  expect(lost).toEqual([]);
  expect(rows).toEqual(rows.map(({ id, message }) => ({ id, ...draftOf(...message.split(" ")) })));
  await expectExactIndex(database);
  expect(failures.length).toBeGreaterThan(0);
  expect(failures.filter(({ outcome }) => !allowed.includes(outcome))).toEqual([]);
};
