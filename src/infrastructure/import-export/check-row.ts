import { validate as isUuid, v7 } from "uuid";
import { z } from "zod";
import { brand, err, type Instant, ok, type Result } from "#kit/domain";
import {
  type ContentId,
  MAX_MESSAGE_LENGTH,
  messageSchema,
} from "../../domain/contents/content.ts";
import type { Incoming } from "../../domain/contents/incoming.ts";
import { tagsSchema } from "../../domain/contents/tag.ts";
import type { DateOrder } from "../../domain/import-export/importer.ts";
import { isAddress } from "../../domain/links/addresses.ts";
import { readDate } from "./dates.ts";
import type { Row } from "./readers/row.ts";
import { unreadable } from "./refusal.ts";

const draftSchema = z.object({ message: messageSchema, tags: tagsSchema });

const isMissing = (date: string | undefined): date is undefined => /^\s*0?\s*$/.test(date ?? "");

/** Tells 01/02/2024 by the file's other dates, such as 25/02/2024. */
export const dateOrderIn = async (rows: AsyncIterable<Row>): Promise<DateOrder | undefined> => {
  const shown = new Set<DateOrder>();
  for await (const { createdAt = "", updatedAt = "" } of rows) {
    for (const { dmy, mdy } of [createdAt, updatedAt].map(readDate)) {
      if (Boolean(dmy) !== Boolean(mdy)) shown.add(dmy ? "dmy" : "mdy");
    }
  }
  return shown.size === 1 ? [...shown][0] : undefined;
};

export type Context = {
  startedAt: Instant;
  idsGiven: number;
  dateOrder: () => Promise<DateOrder | undefined>;
};

const dateIn = async (
  row: number,
  text: string,
  context: Context,
): Promise<Instant | undefined> => {
  const readings = readDate(text);
  if (readings.dmy === readings.mdy) return readings.dmy;
  const order = await context.dateOrder();
  if (order) return readings[order];
  throw unreadable(
    `Row ${row} has the date "${text.trim()}", and the file doesn't show whether the day or the ` +
      "month comes first. Add dates=dmy or dates=mdy.",
  );
};

const DATE_WARNING =
  "A date can't be read and was left out. Write dates as 2024-01-31 or 2024-01-31T12:00:00Z.";
const CUT_WARNING = `A link's text was cut to fit a message's ${MAX_MESSAGE_LENGTH} characters.`;

const warn = (row: Row, warning: string): void => {
  if (!row.warnings?.includes(warning)) row.warnings = [...(row.warnings ?? []), warning];
};

/** A bookmark's message, cut if it is too long. The address always stays whole. */
const cutToFit = ({ message, url }: Row): string | undefined => {
  if (!url || typeof message !== "string" || message.length <= MAX_MESSAGE_LENGTH) return undefined;
  const characters = [...message];
  if (characters.length <= MAX_MESSAGE_LENGTH) return undefined;
  const start = characters.slice(0, MAX_MESSAGE_LENGTH).join("");
  if (start.split("\n").includes(url)) return start.trimEnd();
  const room = MAX_MESSAGE_LENGTH - url.length - 1;
  return room > 0 ? `${characters.slice(0, room).join("")}\n${url}` : undefined;
};

/** An address with spaces would read back as a shorter one, followed by a remark. */
const withWholeLink = (row: Row): Row => {
  const { message, url } = row;
  if (!url?.includes(" ") || typeof message !== "string" || isAddress(url)) return row;
  const encoded = url.replaceAll(" ", "%20");
  if (!isAddress(encoded)) return row;
  const lines = message.split("\n").map((line) => (line === url ? encoded : line));
  return { ...row, url: encoded, message: lines.join("\n") };
};

/**
 * Ids ascend, so rows with one date keep the file's order. They also hold the time of storing, after
 * which a change counts as a user's edit. A row of an export was first stored at its own date.
 */
const idFor = ({ id = "" }: Row, createdAt: Instant, context: Context): ContentId => {
  const storedAt = Date.parse(isUuid(id) ? createdAt : context.startedAt);
  context.idsGiven += 1;
  return brand(v7({ msecs: Math.max(0, storedAt), seq: context.idsGiven }));
};

/** Makes a content of a row, or says what is wrong with it. Adds to the row's warnings. */
export const checkRow = async (given: Row, context: Context): Promise<Result<Incoming, string>> => {
  if (given.fault) return err(given.fault);
  const whole = withWholeLink(given);
  const cut = cutToFit(whole);
  const draft = draftSchema.safeParse(cut ? { ...whole, message: cut } : whole);
  if (!draft.success) {
    const faults = draft.error.issues.slice(0, 3).map(({ path: [field, index], message }) => {
      const subject = typeof index === "number" ? `tag ${index + 1}` : `the ${String(field)}`;
      return `${subject} ${message}`;
    });
    return err(faults.join("; "));
  }

  if (cut) warn(given, CUT_WARNING);

  const dates: (Instant | undefined)[] = [];
  for (const text of [given.createdAt, given.updatedAt]) {
    const date = isMissing(text) ? undefined : await dateIn(given.row, text, context);
    if (!isMissing(text) && !date) warn(given, DATE_WARNING);
    dates.push(date);
  }
  const [createdAt = context.startedAt, updatedAt = createdAt] = dates;
  const value = { ...draft.data, createdAt, updatedAt };
  return ok({
    content: { id: idFor(given, createdAt, context), value },
    isDated: dates[0] !== undefined,
    sourceId: given.id ?? "",
  });
};
