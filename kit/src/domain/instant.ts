import { z } from "zod";
import { type Brand, brand } from "./brand.ts";

/**
 * A moment as `2024-01-31T12:00:00.000Z`. Unlike a Date it is immutable, compares with `<`, and
 * goes from the database into JSON without being parsed.
 */
export type Instant = Brand<string, "Instant">;

/** Converts milliseconds since 1970 to an `Instant`. */
export const instantAt = (milliseconds: number): Instant =>
  brand(new Date(milliseconds).toISOString());

// Every log line needs the time, and formatting a date is slow. So the text is cached per second.
let latest = { second: 0, text: "1970-01-01T00:00:00." };

/** The present moment. */
export const now = (): Instant => {
  const time = Date.now();
  const second = Math.floor(time / 1000);
  if (second !== latest.second) latest = { second, text: instantAt(time).slice(0, -4) };
  return brand(`${latest.text}${String(time - second * 1000).padStart(3, "0")}Z`);
};

/** Instants are compared as text, which works only for years of four digits. */
const isRepresentable = (milliseconds: number): boolean =>
  milliseconds >= Date.parse("0001-01-01") && milliseconds < Date.parse("+010000-01-01");

/** Parses an ISO 8601 time with an offset. */
export const instantSchema: z.ZodType<Instant, string> = z.iso
  .datetime({ offset: true, abort: true, error: "must be a time such as 2024-01-31T12:00:00Z" })
  .refine((text) => isRepresentable(Date.parse(text)), "must be in the years 1 to 9999")
  .transform((text) => instantAt(Date.parse(text)));

/** The moment that is `seconds` from now. A negative number gives a moment in the past. */
export const secondsFromNow = (seconds: number): Instant => instantAt(Date.now() + seconds * 1000);
