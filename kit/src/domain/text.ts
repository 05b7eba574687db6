import { createHash } from "node:crypto";
import { z } from "zod";
import { type Brand, brand } from "./brand.ts";

/**
 * A normalised form of a text, by which texts are compared. It is computed in the code, so that no
 * result depends on a database's locale.
 */
export type Key = Brand<string, "Key">;

// JavaScript has no case folding. A round trip through upper case comes close, and makes ß, ẞ and
// ss equal. Two letters need care: it would turn the dotless ı into i, and a word's last σ into ς.
const foldCase = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^ı]+/g, (run) => run.toUpperCase().toLowerCase())
    .replaceAll("ς", "σ");

// Normalising takes quadratic time on a long run of combining marks. So a grapheme joiner is put
// after each 1,000 marks, as in Unicode's stream-safe format. No valid name has that many.
const withShortRuns = (text: string): string =>
  text.replace(/\p{M}{1,1000}/gu, (run) => (run.length < 1000 ? run : `${run}\u034F`));

/** The key of a text: in Unicode NFC and case-folded, with its accents kept. */
export const keyOf = (text: string): Key =>
  brand(
    /^\p{ASCII}*$/u.test(text)
      ? text.toLowerCase()
      : foldCase(withShortRuns(text).normalize("NFD")).normalize("NFC"),
  );

// A key of this size fits a PostgreSQL index entry. No name within the API's limits exceeds it.
const MAX_NAME_KEY_BYTES = 2400;

/**
 * Like `keyOf`, but always short enough to index. An overlong name, which an adopted database may
 * hold, is cut and ends in a digest.
 */
export const nameKeyOf = (name: string): Key => {
  const key = keyOf(name);
  if (Buffer.byteLength(key) <= MAX_NAME_KEY_BYTES) return key;
  return brand([...key].slice(0, 500).join("") + createHash("sha256").update(key).digest("hex"));
};

/** Whether a text is empty or only white space. */
export const isBlank = (text: string): boolean => text.trim() === "";

/** Whether a text has at most so many code points. (`length` would count an emoji twice.) */
export const fitsIn = (text: string, characters: number): boolean =>
  text.length <= characters || [...text].length <= characters;

/** Parses any text that PostgreSQL can store unchanged: no NUL, and no lone surrogate. */
export const textSchema: z.ZodString = z
  .string({ error: ({ input }) => (input === undefined ? "is required" : "must be a string") })
  .refine((text) => !text.includes("\0"), "must not contain a NUL character")
  .refine((text) => text.isWellFormed(), "must not contain a lone surrogate");

/** Parses text of at most `maxLength` characters. */
export const boundedTextSchema = (maxLength: number): z.ZodString =>
  textSchema
    .refine((text) => fitsIn(text, maxLength), `must be at most ${maxLength} characters`)
    .meta({ maxLength });

/** Parses text that isn't blank and has at most `maxLength` characters. */
export const filledTextSchema = (maxLength: number): z.ZodString =>
  textSchema
    .refine((text) => !isBlank(text), "must not be blank")
    .refine((text) => fitsIn(text, maxLength), `must be at most ${maxLength} characters`)
    .meta({ minLength: 1, maxLength });

// U+2800 is the blank Braille pattern, which Unicode doesn't class as ignorable.
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/gu;

/** Drops the characters that show as nothing, such as a zero-width space. */
export const withoutInvisibles = (text: string): string => text.replace(INVISIBLE, "");

/** Parses a name that people pick from a list, so it must have a visible character. */
export const labelSchema = (maxLength: number): z.ZodString =>
  filledTextSchema(maxLength).refine(
    (text) => isBlank(text) || !isBlank(withoutInvisibles(text)),
    "must have a visible character",
  );
