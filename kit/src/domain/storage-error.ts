/** The ways in which any repository call can fail. `cause` is for the log, and holds no user data. */
export type StorageError =
  | { kind: "StorageUnavailable"; cause: string }
  | { kind: "StorageTimedOut" }
  /** The owner was deleted while something was being stored for them. */
  | { kind: "OwnerGone" };
