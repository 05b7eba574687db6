import type { Storage } from "../../domain/storage.ts";
import type { Logger } from "../logging.ts";

const INTERVAL_MS = 10 * 60_000;

/** Deletes expired rows now and then, to save space; nothing relies on it. Returns how to stop. */
export const startCleanup = (storage: Storage, log: Logger): (() => Promise<void>) => {
  const { users, logins, personalTokens, attempts } = storage;
  const jobs = [
    logins.removeExpired,
    personalTokens.removeExpired,
    attempts.removeExpired,
    users.removeExpiredResetCodes,
  ];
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
