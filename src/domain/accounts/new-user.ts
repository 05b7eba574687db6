import type { AsyncResult, PasswordHash, Transaction, WriteError } from "#kit/domain";
import { newId, now } from "#kit/domain";
import type { NewPassword } from "./password.ts";
import type { Role, StoredUser, Username } from "./user.ts";

export type Signup = { readonly username: Username; readonly password: NewPassword };

/** Builds every new user. Give a field that you add to `User` its first value here. */
export const newUser = (name: Username, passwordHash: PasswordHash, role: Role): StoredUser => ({
  id: newId(),
  value: { name, passwordHash, role, disabled: false, createdAt: now() },
});

/** The ways in which `onNewUser` can fail. */
export type SetUpError = WriteError;

export type SetUp = {
  transaction: Transaction;
  /** Runs in the transaction that stores a new user. A user without a password has no `signup`. */
  onNewUser: (user: StoredUser, signup?: Signup) => AsyncResult<unknown, SetUpError>;
};
