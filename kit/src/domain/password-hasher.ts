import type { Brand } from "./brand.ts";
import type { AsyncResult } from "./result.ts";

/** All that is stored of a password. */
export type PasswordHash = Brand<string, "PasswordHash">;

/** Too many passwords are waiting to be hashed. */
export type HashingBusy = { kind: "HashingBusy" };

export type Verdict = {
  readonly matches: boolean;
  /** Given when the password matches a hash that is weaker than today's. */
  readonly strongerHash?: PasswordHash;
};

/** Makes and checks slow hashes. */
export type PasswordHasher = {
  hash: (password: string) => AsyncResult<PasswordHash, HashingBusy>;
  /** Takes as long without a hash as with one, so that timing doesn't tell which names exist. */
  verify: (password: string, hash: PasswordHash | undefined) => AsyncResult<Verdict, HashingBusy>;
};

/** bcrypt reads no further, so a longer password would be cut without a word. */
export const MAX_PASSWORD_BYTES = 72;
