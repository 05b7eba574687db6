import { compareSync, getRounds, hashSync } from "bcryptjs";
import { brand } from "../domain/brand.ts";
import { MAX_PASSWORD_BYTES, type PasswordHash, type Verdict } from "../domain/password-hasher.ts";

export type HashJob = { password: string; cost: number };
export type VerifyJob = HashJob & { stored: PasswordHash | undefined };

// Both prefixes name the same algorithm. Hashes that start with $2y$ are adopted from programs that
// cut long passwords to 72 bytes. They keep that prefix and password; ours match only in full.
const WHOLE_PASSWORD = "$2b$";
const CUT_PASSWORD = "$2y$";

const isTooLong = (password: string): boolean => Buffer.byteLength(password) > MAX_PASSWORD_BYTES;

const isBcrypt = (text: string): boolean => /^\$2[aby]\$(0[4-9]|[12]\d)\$[./\w]{53}$/.test(text);

export const hash = ({ password, cost }: HashJob): PasswordHash => {
  const digest = hashSync(password, cost);
  return brand(isTooLong(password) ? CUT_PASSWORD + digest.slice(CUT_PASSWORD.length) : digest);
};

export const verify = ({ password, cost, stored = brand("") }: VerifyJob): Verdict => {
  const comparable =
    isBcrypt(stored) && !(isTooLong(password) && stored.startsWith(WHOLE_PASSWORD));
  const matches = comparable && compareSync(password, stored);
  if (comparable && getRounds(stored) >= cost) return { matches };
  // Hashed on a mismatch too, so that a weak or missing hash fails no faster than a current one.
  const strongerHash = hash({ password, cost });
  return matches ? { matches, strongerHash } : { matches };
};
