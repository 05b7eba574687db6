import type { AsyncResult } from "./result.ts";
import type { StorageError } from "./storage-error.ts";

/** The database check behind `/readiness`. */
export type Health = {
  /** Succeeds if the database answers, and could take a write. */
  check: () => AsyncResult<void, StorageError>;
};
