import type { z } from "zod";
import { type Brand, brand } from "../brand.ts";
import type { AsyncResult } from "../result.ts";
import { fitsIn, textSchema } from "../text.ts";
import { MAX_PASSWORD_BYTES } from "./password-limit.ts";

export type NewPassword = Brand<string, "NewPassword">;
export type PasswordHash = Brand<string, "PasswordHash">;

/** The hash of an account that has no password. Nothing matches it. */
export const NO_PASSWORD: PasswordHash = brand("");

export const newPasswordSchema = (minLength: number): z.ZodType<NewPassword, string> =>
  textSchema
    .refine((text) => !fitsIn(text, minLength - 1), `must be at least ${minLength} characters`)
    .refine(
      (text) => Buffer.byteLength(text) <= MAX_PASSWORD_BYTES,
      `must be at most ${MAX_PASSWORD_BYTES} bytes of UTF-8`,
    )
    .meta({ format: "password", minLength, maxLength: MAX_PASSWORD_BYTES })
    .transform((text): NewPassword => brand(text));

export type HashingBusy = { kind: "HashingBusy" };

export type Verdict = {
  readonly matches: boolean;
  /** Given when the password matches a hash that is weaker than today's. */
  readonly strongerHash?: PasswordHash;
};

export type PasswordHasher = {
  hash: (password: NewPassword) => AsyncResult<PasswordHash, HashingBusy>;
  /** Takes as long without a hash as with one, so that timing doesn't tell which names exist. */
  verify: (password: string, hash: PasswordHash | undefined) => AsyncResult<Verdict, HashingBusy>;
};
