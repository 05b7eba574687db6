import { randomBytes } from "node:crypto";
import { type Digest, digestOf } from "#kit/domain";

/** Time-based one-time passwords, as in RFC 6238. */
export type Totp = {
  /** A new secret, and the address by which an authenticator app takes it. */
  create: (username: string) => Promise<{ secret: string; uri: string }>;
  /** The time step that a code belongs to, if that is the present one or next to it. */
  stepOf: (secret: string, code: string) => Promise<number | undefined>;
};

/** Without I, L, O and U, which are misread. Its 32 signs divide a byte's values evenly. */
const ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";
const RECOVERY_CODES = 10;
const GROUPS = 6;

const newGroup = (): string =>
  Array.from(randomBytes(4), (byte) => ALPHABET[byte % ALPHABET.length]).join("");

/** Each has 120 random bits: too many to find from its digest. */
export const newRecoveryCodes = (): string[] =>
  Array.from({ length: RECOVERY_CODES }, () => Array.from({ length: GROUPS }, newGroup).join("-"));

/** A typed code without its spaces, dashes, case and width. */
export const plainCode = (typed: string): string =>
  typed
    .normalize("NFKC")
    .replace(/[\s\p{Pd}\p{Cf}]/gu, "")
    .toLowerCase();

export const recoveryDigestOf = (typed: string): Digest => digestOf(plainCode(typed));
