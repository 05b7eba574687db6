import { sql } from "drizzle-orm";
import { err, type Result, type StorageError } from "#kit/domain";
import { attemptResult, driverErrorOf, type Queries } from "#kit/postgres";
import { codeOf } from "#kit/runtime";
import type { LibraryFull } from "../../../domain/contents/content.ts";

/** Raised by `change_library` in schema.sql. */
const LIBRARY_FULL = "TG001";

/** The most that a library may hold. The triggers enforce it, under the lock on its row. */
export type Cap = {
  isSet: boolean;
  /** Puts a transaction under the cap. */
  impose: (tx: Queries) => Promise<void>;
  /** Like `attemptResult`, for work that imposes it. */
  attempt: <Outcome extends Result<unknown, unknown>>(
    work: () => Promise<Outcome>,
  ) => Promise<Outcome | Result<never, LibraryFull | StorageError>>;
};

export const createCap = (limitMiB: number | undefined): Cap => ({
  isSet: limitMiB !== undefined,

  async impose(tx) {
    if (limitMiB === undefined) return;
    await tx.execute(
      sql`select set_config('library.max_bytes', ${String(limitMiB * 2 ** 20)}, true)`,
    );
  },

  attempt: (work) =>
    attemptResult(work).catch((thrown: unknown) => {
      const error = driverErrorOf(thrown);
      if (limitMiB === undefined || codeOf(error) !== LIBRARY_FULL) throw thrown;
      return err({ kind: "LibraryFull", limitMiB });
    }),
});
