import { type AsyncResult, done, ok } from "../result.ts";
import type { StorageError } from "../storage-error.ts";
import type { StoredUser } from "./user.ts";

// Where a feature may change how people log in: it gives one of these again, as a dependency.

export type SecondStep<Failure = never> = {
  /** Asked once a user has proved who they are, and before they get a login. */
  check: (
    user: StoredUser,
    otp: string | undefined,
    address: string,
  ) => AsyncResult<void, Failure | StorageError>;
};

export const noSecondStep: SecondStep = { check: async () => done };

export type WaysIn = {
  /** What a login page may offer besides a password. Each feature adds its own fields. */
  describe: () => AsyncResult<Record<string, unknown>, never>;
};

export const passwordOnly: WaysIn = { describe: async () => ok({}) };
