import { createHash, randomBytes } from "node:crypto";
import { type Brand, brand } from "./brand.ts";

/** The hash of a random secret, which is stored in place of the secret. */
export type Digest = Brand<string, "Digest">;

/** Makes a secret of 192 random bits, as text that is safe in a URL. */
export const newSecret = (): string => randomBytes(24).toString("base64url");

/** Hashes a secret with SHA-256. Unlike a password, a random secret needs no slow hash. */
export const digestOf = (secret: string): Digest =>
  brand(createHash("sha256").update(secret).digest("base64url"));
