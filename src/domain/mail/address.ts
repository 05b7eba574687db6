import type { z } from "zod";
import { textSchema } from "#kit/domain";

const WORD = "[A-Za-z0-9#$&'*+/=?^_`{|}~-]+";
const LABEL = "[A-Za-z0-9]+(?:-+[A-Za-z0-9]+)*";
// Allows no quotes, comments or lists, and no % or !, which a relay may read as another recipient.
const ADDRESS = new RegExp(`^${WORD}(?:\\.${WORD})*@${LABEL}(?:\\.${LABEL})*$`);

/** Refuses `=?` too, which starts an encoded word (RFC 2047) that could hide another address. */
export const isAddress = (text: string): boolean =>
  text.length <= 254 && ADDRESS.test(text) && !text.includes("=?");

export const addressSchema: z.ZodString = textSchema
  .trim()
  .refine(isAddress, "must be one address in ASCII, such as name@example.org")
  .meta({ format: "email", maxLength: 254 });
