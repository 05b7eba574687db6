// The limit on a library's size. The triggers enforce it while they hold the lock on the library's
// row, but only in a transaction that has set `library.max_bytes`. This file sets it.
import { type SQL, sql } from "drizzle-orm";
import { err, type Result, type StorageError } from "#kit/domain";
import { attemptResult, driverErrorOf, type Queries } from "#kit/postgres";
import { codeOf } from "#kit/runtime";
import type { LibraryFull } from "../../../domain/contents/content.ts";

/** Raised by `change_library` in schema.sql. */
const LIBRARY_FULL = "TG001";

export type Cap = {
  /** A condition that is always true, and turns the cap on for its statement as a side effect. */
  imposed: SQL;
  /** Turns the cap on for the rest of a transaction. */
  impose: (tx: Queries) => Promise<void>;
  /** Like `attemptResult`, but also turns the triggers' refusal into `LibraryFull`. */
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
