import { test } from "vitest";
import { environmentFor } from "../../support/command.ts";
import { startPair } from "../../support/replication.ts";
import {
  expectNothingLost,
  inRounds,
  QUICK_REFUSALS,
  TIMEOUT,
  underWrites,
  WRITERS,
} from "./writers.ts";

/**
 * One refusal for each writer, so that the stall lasts until after the first waiting commit is
 * cancelled.
 */
const REFUSALS = WRITERS;

const timed = async (task) => {
  const started = performance.now();
  await task();
  return performance.now() - started;
};

const failOver = async (pair, writers) => {
  const recovery = await timed(() => pair.failOver().then(() => writers.until("ok")));
  await pair.replicate();
  await writers.until("ok");
  return recovery;
};

const FAULTS = {
  async "the standby stalls"({ standby }, writers) {
    await standby.stall();
    await writers.until(503, REFUSALS);
    standby.resume();
    return writers.until("ok");
  },
  async "the standby is killed"({ standby }, writers) {
    await standby.stop("SIGKILL");
    await writers.until(503, REFUSALS);
    return timed(() => standby.start().then(() => writers.until("ok")));
  },
  "the primary is killed, and the standby promoted": failOver,
  async "the standby stalls, the primary is killed, and the standby promoted"(pair, writers) {
    await pair.standby.stall();
    await writers.until(503, REFUSALS);
    return failOver(pair, writers);
  },
};

test.each(Object.keys(FAULTS))("%s", TIMEOUT, async (fault) => {
  const pair = await startPair();
  const database = { kind: "postgres", url: pair.url, ...QUICK_REFUSALS };
  const { writers } = await underWrites(environmentFor(database));
  const recoveries = await inRounds(() => FAULTS[fault](pair, writers));
  await expectNothingLost(database, writers, [503], recoveries);
});
