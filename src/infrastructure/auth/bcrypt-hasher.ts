import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import type { HashingBusy, PasswordHasher } from "../../domain/accounts/password.ts";
import { type AsyncResult, err, ok } from "../../domain/result.ts";
import type { AuthConfig } from "../config/settings.ts";
import { packageFile } from "../package.ts";
import type { HashJob, VerifyJob } from "./bcrypt-worker.ts";

export type BcryptHasher = PasswordHasher & { pending: () => number; close: () => Promise<void> };

/** Hashes in worker threads: on the main thread each hash would stall every other request. */
export const openBcryptHasher = ({
  bcrypt_cost: cost,
  hashing_queue: maxPending,
}: Pick<AuthConfig, "bcrypt_cost" | "hashing_queue">): BcryptHasher => {
  const pool = new Piscina({
    // Always the built file, because a worker thread on Node 20 can't load TypeScript.
    filename: packageFile("dist/infrastructure/auth/bcrypt-worker.js"),
    minThreads: 0,
    maxThreads: Math.min(4, Math.max(1, availableParallelism() - 1)),
    idleTimeout: 30_000,
  });
  let pending = 0;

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
    pending: () => pending,
    close: () => pool.destroy(),
  };
};
