import type { Brand } from "./brand.ts";
import type { AsyncResult } from "./result.ts";

/** A password's salted hash, which is stored in place of the password. */
export type PasswordHash = Brand<string, "PasswordHash">;

/** The failure when too many passwords are already waiting to be hashed. */
export type HashingBusy = { kind: "HashingBusy" };

export type Verdict = {
  readonly matches: boolean;
  /** A new hash to store, if the password matched one with a lower cost than is configured. */
  readonly strongerHash?: PasswordHash;
};

/** Hashes passwords, and checks a password against its hash. */
export type PasswordHasher = {
  hash: (password: string) => AsyncResult<PasswordHash, HashingBusy>;
  /** Takes as long without a hash as with one, so timing doesn't reveal which accounts exist. */
  verify: (password: string, hash: PasswordHash | undefined) => AsyncResult<Verdict, HashingBusy>;
};

/** The longest password that bcrypt can hash. It silently ignores any further bytes. */
export const MAX_PASSWORD_BYTES = 72;
