import { compareSync, getRounds, hashSync } from "bcryptjs";
import { brand } from "../domain/brand.ts";
import { MAX_PASSWORD_BYTES, type PasswordHash, type Verdict } from "../domain/password-hasher.ts";

export type HashJob = { password: string; cost: number };
export type VerifyJob = HashJob & { stored: PasswordHash | undefined };

// bcrypt reads only a password's first 72 bytes. Hashes adopted from other programs may stand for
// longer passwords, so they and their upgrades carry $2y$ and still accept those. Our own hashes
// carry $2b$ and never match a longer password. Both prefixes name the same algorithm.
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
  // Hash even after a mismatch, so that a weak or missing hash takes as long as a current one.
  const strongerHash = hash({ password, cost });
  return matches ? { matches, strongerHash } : { matches };
};
