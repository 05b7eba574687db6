import type { AsyncResult } from "./result.ts";
import type { StorageError } from "./storage-error.ts";

/** What `/readiness` asks of the storage. */
export type Health = {
  /** Succeeds if the database answers, and could take a write. */
  check: () => AsyncResult<void, StorageError>;
};
