import type { z } from "zod";
import type { Brand, PasswordHash } from "#kit/domain";
import { brand, fitsIn, MAX_PASSWORD_BYTES, textSchema } from "#kit/domain";

export type NewPassword = Brand<string, "NewPassword">;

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
