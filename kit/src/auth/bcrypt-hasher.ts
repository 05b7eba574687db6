import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { Piscina } from "piscina";
import type { HashingBusy, PasswordHasher } from "../domain/password-hasher.ts";
import { type AsyncResult, err, ok } from "../domain/result.ts";
import type { Closers } from "../runtime/closers.ts";
import type { Metrics } from "../runtime/metrics.ts";
import type { HashJob, VerifyJob } from "./bcrypt-worker.ts";

/**
 * Makes a password hasher that runs bcrypt in worker threads, because on the main thread each hash
 * would stall every other request.
 */
export const openBcryptHasher = (
  { bcrypt_cost: cost, hashing_queue: maxPending }: { bcrypt_cost: number; hashing_queue: number },
  metrics: Metrics,
  closers: Closers,
): PasswordHasher => {
  const pool = new Piscina({
    // The worker is always loaded from dist/, because a thread on Node 20 can't load TypeScript.
    filename: fileURLToPath(new URL("../../dist/auth/bcrypt-worker.js", import.meta.url)),
    minThreads: 0,
    maxThreads: Math.min(4, Math.max(1, availableParallelism() - 1)),
    idleTimeout: 30_000,
  });
  closers.add(() => pool.destroy());
  let pending = 0;
  const help = "Passwords being hashed or waiting for it.";
  metrics.gauge({ name: "hashing_queue", help }, () => pending);

  const run = async <T>(name: string, job: HashJob | VerifyJob): AsyncResult<T, HashingBusy> => {
    if (pending >= maxPending) return err({ kind: "HashingBusy" });
    pending += 1;
    try {
      return ok(await pool.run(job, { name }));
    } finally {
      pending -= 1;
    }
  };

  return {
    hash: (password) => run("hash", { password, cost }),
    verify: (password, stored) => run("verify", { password, cost, stored }),
  };
};
