import { createHash, randomBytes } from "node:crypto";
import { type Brand, brand } from "./brand.ts";

/** All that is stored of a secret. */
export type Digest = Brand<string, "Digest">;

/** 192 random bits, as text that is safe in a URL. */
export const newSecret = (): string => randomBytes(24).toString("base64url");

/** A random secret can't be guessed, so unlike a password it needs no slow hash. */
export const digestOf = (secret: string): Digest =>
  brand(createHash("sha256").update(secret).digest("base64url"));
