import { setImmediate } from "node:timers/promises";
import pLimit from "p-limit";
import { type AsyncResult, done } from "#kit/domain";
import type { Logger } from "#kit/runtime";
import type { Later } from "../../domain/mail/sender.ts";

const CONCURRENCY = 8;
export const MAX_PENDING = 256;

export type Background = { later: Later; finished: () => AsyncResult<void, never> };

/** Runs tasks that no request waits for. Beyond `MAX_PENDING`, a task is logged and dropped. */
export const createBackground = (log: Logger): Background => {
  const limited = pLimit(CONCURRENCY);
  const pending = new Set<Promise<unknown>>();

  const run = async (task: Parameters<Later>[0]) => {
    await setImmediate();
    try {
      const outcome = await limited(task);
      if (!outcome.ok) log.warn({ reason: outcome.error.kind }, "A mail was not sent");
    } catch (error) {
      log.error({ error }, "A mail was not sent");
    }
  };

  return {
    later(task) {
      if (pending.size >= MAX_PENDING) {
        return log.warn({ reason: "TooManyPending" }, "A mail was not sent");
      }
      const running = run(task).finally(() => pending.delete(running));
      pending.add(running);
    },
    async finished() {
      while (pending.size > 0) await Promise.all(pending);
      return done;
    },
  };
};
