import { z } from "zod";

/** Parses a date such as `2024-01-31`, in the years 1 to 9999. */
export const dateSchema: z.ZodType<string, string> = z.iso
  .date({ abort: true, error: "must be a day such as 2024-01-31" })
  .refine((text) => !text.startsWith("0000"), "must be in the years 1 to 9999");

const DECIMAL_FAULT = 'must be a string such as "12.50", with at most 30 digits on either side';

/**
 * Parses an exact decimal such as "12.50", and keeps its trailing zeros. It is a string because a
 * JSON number would be rounded to a double.
 */
export const decimalSchema: z.ZodType<string, string> = z
  .string(DECIMAL_FAULT)
  .regex(/^-?(0|[1-9]\d{0,29})(\.\d{1,30})?$/, DECIMAL_FAULT)
  // PostgreSQL has no negative zero.
  .overwrite((text) => text.replace(/^-(?=[0.]+$)/, ""))
  .meta({ example: "12.50" });
