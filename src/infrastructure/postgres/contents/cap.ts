import { type SQL, sql } from "drizzle-orm";
import { err, type Result, type StorageError } from "#kit/domain";
import { attemptResult, driverErrorOf, type Queries } from "#kit/postgres";
import { codeOf } from "#kit/runtime";
import type { LibraryFull } from "../../../domain/contents/content.ts";

/** Raised by `change_library` in schema.sql. */
const LIBRARY_FULL = "TG001";

/** The most that a library may hold. The triggers enforce it, under the lock on its row. */
export type Cap = {
  /** A condition that always holds, and puts its statement under the cap. */
  imposed: SQL;
  /** Puts a transaction under the cap. */
  impose: (tx: Queries) => Promise<void>;
  /** Like `attemptResult`, for work that imposes it. */
  attempt: <Outcome extends Result<unknown, unknown>>(
    work: () => Promise<Outcome>,
  ) => Promise<Outcome | Result<never, LibraryFull | StorageError>>;
};

const imposing = (limitMiB: number): SQL =>
  sql`(select set_config('library.max_bytes', ${String(limitMiB * 2 ** 20)}, true)) is not null`;

export const createCap = (limitMiB: number | undefined): Cap => ({
  imposed: limitMiB === undefined ? sql`true` : imposing(limitMiB),

  async impose(tx) {
    if (limitMiB !== undefined) await tx.execute(sql`select ${imposing(limitMiB)}`);
  },

  attempt: (work) =>
    attemptResult(work).catch((thrown: unknown) => {
      const error = driverErrorOf(thrown);
      if (limitMiB === undefined || codeOf(error) !== LIBRARY_FULL) throw thrown;
      return err({ kind: "LibraryFull", limitMiB });
    }),
});
