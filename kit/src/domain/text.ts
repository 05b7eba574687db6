import { createHash } from "node:crypto";
import { z } from "zod";
import { type Brand, brand } from "./brand.ts";

/** What texts are compared by. Computed here, so that no result depends on a database's locale. */
export type Key = Brand<string, "Key">;

// JavaScript has no case folding. A round trip through upper case joins the same letters (ß, ẞ and
// ss), except that it would turn the dotless ı into i, and would spell σ as ς at a word's end.
const foldCase = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^ı]+/g, (run) => run.toUpperCase().toLowerCase())
    .replaceAll("ς", "σ");

// Normalising sorts each run of marks, in a time that grows with the square of its length. A
// grapheme joiner ends a run, as Unicode's stream-safe format has it. No name has room for one so long.
const withShortRuns = (text: string): string =>
  text.replace(/\p{M}{1,1000}/gu, (run) => (run.length < 1000 ? run : `${run}\u034F`));

/** Unicode NFC, case-folded, accents kept. */
export const keyOf = (text: string): Key =>
  brand(
    /^\p{ASCII}*$/u.test(text)
      ? text.toLowerCase()
      : foldCase(withShortRuns(text).normalize("NFD")).normalize("NFC"),
  );

// Fits a PostgreSQL index entry, and the key of any name within today's limits.
const MAX_NAME_KEY_BYTES = 2400;

/** The key of a name. One too long to index, as adopted data may hold, ends in a digest. */
export const nameKeyOf = (name: string): Key => {
  const key = keyOf(name);
  if (Buffer.byteLength(key) <= MAX_NAME_KEY_BYTES) return key;
  return brand([...key].slice(0, 500).join("") + createHash("sha256").update(key).digest("hex"));
};

/** Whether a text holds nothing but space. */
export const isBlank = (text: string): boolean => text.trim() === "";

/** Counts code points, as people and JSON Schema do: `length` counts an emoji twice. */
export const fitsIn = (text: string, characters: number): boolean =>
  text.length <= characters || [...text].length <= characters;

/** Text that survives being stored. */
export const textSchema: z.ZodString = z
  .string({ error: ({ input }) => (input === undefined ? "is required" : "must be a string") })
  .refine((text) => !text.includes("\0"), "must not contain a NUL character")
  .refine((text) => text.isWellFormed(), "must not contain a lone surrogate");

/** Text of at most so many characters. */
export const boundedTextSchema = (maxLength: number): z.ZodString =>
  textSchema
    .refine((text) => fitsIn(text, maxLength), `must be at most ${maxLength} characters`)
    .meta({ maxLength });

/** Text that isn't blank and has at most so many characters. */
export const filledTextSchema = (maxLength: number): z.ZodString =>
  textSchema
    .refine((text) => !isBlank(text), "must not be blank")
    .refine((text) => fitsIn(text, maxLength), `must be at most ${maxLength} characters`)
    .meta({ minLength: 1, maxLength });

// U+2800 is the blank of Braille.
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/gu;

/** Drops the characters that show as nothing, such as a zero-width space. */
export const withoutInvisibles = (text: string): string => text.replace(INVISIBLE, "");

/** A name by which people pick something from a list, and so must be able to see. */
export const labelSchema = (maxLength: number): z.ZodString =>
  filledTextSchema(maxLength).refine(
    (text) => isBlank(text) || !isBlank(withoutInvisibles(text)),
    "must have a visible character",
  );
