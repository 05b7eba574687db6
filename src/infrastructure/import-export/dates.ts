import { type Instant, instantAt } from "#kit/domain";
import type { DateOrder } from "../../domain/import-export/importer.ts";

/**
 * The instant that a date means if the day comes first, and if the month does. For most dates the
 * two are equal.
 */
export type Readings = Partial<Record<DateOrder, Instant>>;

// As seconds, a smaller number would be before 1973. It is more likely a year, or no date at all.
const SMALLEST_TIMESTAMP = 1e8;
// A date outside this range is a mistake. The upper bound also keeps an edit from pushing a date
// past the year 9999.
const EARLIEST = Date.parse("1000-01-01");
const LATEST = Date.parse("9000-01-01");
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** The time at the end of a date, with optional seconds, fraction, am or pm, and zone. */
const TIME =
  /(?:t|(?<=\/\d{4}):|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?(?: utc| \(.+\))?$/;

/** Milliseconds from midnight UTC. A time without a zone is taken as UTC. */
const timeOfDay = (match: RegExpExecArray | null): number => {
  if (!match) return 0;
  const [, h, m, s = 0, fraction = "", half, sign, zoneH = 0, zoneM = 0] = match;
  if (Number(h) > (half ? 12 : 23) || Number(m) > 59 || Number(s) > 59) return Number.NaN;
  const hours = half ? (Number(h) % 12) + (half === "p" ? 12 : 0) : Number(h);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneH) * 60 + Number(zoneM));
  const seconds = (hours * 60 + Number(m) - zone) * 60 + Number(s);
  return seconds * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3));
};

/** The start of a day in UTC, or NaN if there is no such day. The month may be a name. */
const midnight = (year = "", month = "", day = ""): number => {
  const fullYear = year.length === 2 ? `${Number(year) < 70 ? 20 : 19}${year}` : year;
  const monthNumber = Number(month) || MONTHS.indexOf(month.slice(0, 3)) + 1;
  const iso = `${fullYear}-${String(monthNumber).padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = /^\d{4}-\d\d-\d\d$/.test(iso) ? Date.parse(iso) : Number.NaN;
  // Date.parse rolls 30 February over into March.
  return new Date(time).getUTCDate() === Number(day) ? time : Number.NaN;
};

const dayReadings = (text: string): [dmy: number, mdy: number] => {
  const both = (time: number): [number, number] => [time, time];
  const plain = text.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*/, "");
  const [a = "", b = "", c = "", ...rest] =
    plain.replace(/(?<=\d)(st|nd|rd|th)\b/, "").match(/\d+|[a-z]+/g) ?? [];
  if (rest.length > 0) return both(Number.NaN);
  // A year or a month's name in first place settles the order.
  if (a.length === 4 && Number(a)) return both(midnight(a, b, c));
  if (!Number(a)) return both(midnight(c, a, b));
  // So does a month's name in second place. With dots, the day always comes first.
  if (!Number(b) || text.includes(".")) return both(midnight(c, b, a));
  return [midnight(c, b, a), midnight(c, a, b)];
};

const fromNumber = (text: string): number => {
  const number = Number(text.replace(",", "."));
  if (/^(19|20)\d{6}$/.test(text))
    return midnight(text.slice(0, 4), text.slice(4, 6), text.slice(6));
  // Spreadsheets count days since 1899. This range covers 1954 to 2119.
  if (number >= 20_000 && number <= 80_000) return Math.round((number - 25_569) * 86_400) * 1000;
  if (number < SMALLEST_TIMESTAMP) return Number.NaN;
  // Chrome counts microseconds since 1601.
  if (number >= 1e16 && number < 2e16) return Math.floor(number / 1000) + Date.UTC(1601, 0);
  // Seconds, milliseconds or microseconds since 1970.
  if (number < 1e11) return Math.round(number * 1000);
  return Math.floor(number < 1e14 ? number : number / 1000);
};

const instantOf = (time: number) =>
  time >= EARLIEST && time < LATEST ? instantAt(time) : undefined;

/** Both readings are undefined if the text is no date. */
export const readDate = (given: string): Readings => {
  const text = given.trim().toLowerCase().replace(/\s+/g, " ");
  if (text.length > 100) return {};
  // A spreadsheet may have grouped a timestamp's digits, as in 1,706,724,000.
  const ungrouped = /^\d{1,3}([,.' ]\d{3}){3,}$/.test(text) ? text.replace(/\D/g, "") : text;
  if (/^\d+([.,]\d+)?$/.test(ungrouped)) {
    const instant = instantOf(fromNumber(ungrouped));
    return { dmy: instant, mdy: instant };
  }
  const time = TIME.exec(text);
  const [dmy, mdy] = dayReadings(text.slice(0, time?.index));
  return { dmy: instantOf(dmy + timeOfDay(time)), mdy: instantOf(mdy + timeOfDay(time)) };
};
