/** The ways in which any repository call can fail. `cause` is for the log, and holds no user data. */
export type StorageError =
  | { kind: "StorageUnavailable"; cause: string }
  | { kind: "StorageTimedOut" }
  /** The owner was deleted while something was being stored for them. */
  | { kind: "OwnerGone" };

/** The ways in which a row can break its table's keys. */
type ConstraintError =
  /** Another row has the same values in these unique fields. */
  | { kind: "AlreadyTaken"; fields: string[] }
  /** This field holds an id that doesn't exist, or that belongs to another owner. */
  | { kind: "InvalidReference"; field: string };

/** The ways in which storing or changing a row can fail. */
export type WriteError = ConstraintError | StorageError;
