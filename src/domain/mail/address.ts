import type { z } from "zod";
import { textSchema } from "#kit/domain";

const WORD = "[A-Za-z0-9#$&'*+/=?^_`{|}~-]+";
const LABEL = "[A-Za-z0-9]+(?:-+[A-Za-z0-9]+)*";
// No quotes, comments or lists, and no % or !, by which a relay may pick another recipient.
const ADDRESS = new RegExp(`^${WORD}(?:\\.${WORD})*@${LABEL}(?:\\.${LABEL})*$`);

export const isAddress = (text: string): boolean =>
  text.length <= 254 && ADDRESS.test(text) && !text.includes("=?");

export const addressSchema: z.ZodString = textSchema
  .trim()
  .refine(isAddress, "must be one address in ASCII, such as name@example.org")
  .meta({ format: "email", maxLength: 254 });
