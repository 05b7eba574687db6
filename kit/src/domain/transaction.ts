import type { Result } from "./result.ts";
import type { StorageError } from "./storage-error.ts";

/**
 * Runs `work` so that the repository calls within it take effect together or not at all. A failure
 * that it returns rolls them back, and so does whatever it throws. Transactions may be nested.
 */
export type Transaction = <Outcome extends Result<unknown, unknown>>(
  work: () => Promise<Outcome>,
) => Promise<Outcome | Result<never, StorageError>>;
