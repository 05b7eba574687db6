import { z } from "zod";
import { messageSchema } from "../../domain/contents/content.ts";
import type { Incoming } from "../../domain/contents/incoming.ts";
import { tagsSchema } from "../../domain/contents/tag.ts";
import { newId } from "../../domain/id.ts";
import type { DateOrder } from "../../domain/import-export/importer.ts";
import type { Instant } from "../../domain/instant.ts";
import { err, ok, type Result } from "../../domain/result.ts";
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

export type Context = { startedAt: Instant; dateOrder: () => Promise<DateOrder | undefined> };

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

/** Makes a content of a row, or says what is wrong with it. */
export const checkRow = async (given: Row, context: Context): Promise<Result<Incoming, string>> => {
  if (given.fault) return err(given.fault);
  const draft = draftSchema.safeParse(given);
  if (!draft.success) {
    const faults = draft.error.issues.slice(0, 3).map(({ path: [field, index], message }) => {
      const subject = typeof index === "number" ? `tag ${index + 1}` : `the ${String(field)}`;
      return `${subject} ${message}`;
    });
    return err(faults.join("; "));
  }

  const dates: (Instant | undefined)[] = [];
  for (const text of [given.createdAt, given.updatedAt]) {
    const date = isMissing(text) ? undefined : await dateIn(given.row, text, context);
    if (!isMissing(text) && !date) {
      const shown = text.slice(0, 40).toWellFormed();
      return err(
        `the date "${shown}" can't be read; write it as 2024-01-31 or 2024-01-31T12:00:00Z`,
      );
    }
    dates.push(date);
  }
  const [createdAt = context.startedAt, updatedAt = createdAt] = dates;
  const value = { ...draft.data, createdAt, updatedAt };
  // New ids ascend, so rows with one date keep the file's order.
  return ok({
    content: { id: newId(), value },
    isDated: dates[0] !== undefined,
    sourceId: given.id ?? "",
  });
};
