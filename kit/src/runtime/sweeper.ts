import type { AsyncResult } from "../domain/result.ts";
import type { StorageError } from "../domain/storage-error.ts";
import type { Logger } from "./logging.ts";

const INTERVAL_MS = 10 * 60_000;

type Job = () => AsyncResult<unknown, StorageError>;

/** Runs jobs that delete expired rows, now and every ten minutes. Returns a function to stop. */
export const startSweeping = (jobs: Job[], log: Logger): (() => Promise<void>) => {
  const sweep = async () => {
    for (const job of jobs) {
      const result = await job();
      if (!result.ok) return log.warn(result.error, "Expired rows will be deleted next time");
    }
  };
  const run = () => sweep().catch((error: unknown) => log.error({ error }, "The cleanup failed"));

  let running = run();
  const timer = setInterval(() => {
    running = run();
  }, INTERVAL_MS).unref();
  return () => {
    clearInterval(timer);
    return running;
  };
};
