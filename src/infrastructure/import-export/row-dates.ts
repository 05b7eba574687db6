import type { Instant } from "#kit/domain";
import type { DateOrder } from "../../domain/import-export/importer.ts";
import { readDate } from "./dates.ts";
import type { Row } from "./readers/row.ts";
import { unreadable } from "./refusal.ts";

/** Returns undefined if the text is no date. Refuses the whole file if the date stays ambiguous. */
export type ReadRowDate = (row: number, text: string) => Promise<Instant | undefined>;

/** The order that the file's unambiguous dates show, such as 25/02/2024, if they all agree. */
const dateOrderIn = async (rows: AsyncIterable<Row>): Promise<DateOrder | undefined> => {
  const shown = new Set<DateOrder>();
  for await (const { createdAt = "", updatedAt = "" } of rows) {
    for (const { dmy, mdy } of [createdAt, updatedAt].map(readDate)) {
      if (Boolean(dmy) !== Boolean(mdy)) shown.add(dmy ? "dmy" : "mdy");
    }
  }
  return shown.size === 1 ? [...shown][0] : undefined;
};

/**
 * Reads the dates of one file. If the user has stated no order of day and month, the first date
 * that needs one causes an extra pass over the rows to find it.
 */
export const rowDateReader = (
  readRows: () => AsyncIterable<Row>,
  stated: DateOrder | undefined,
): ReadRowDate => {
  let order = stated;
  return async (row, text) => {
    const readings = readDate(text);
    if (readings.dmy === readings.mdy) return readings.dmy;
    order ??= await dateOrderIn(readRows());
    if (order) return readings[order];
    throw unreadable(
      `Row ${row} has the date "${text.trim()}", and the file doesn't show whether the day or the ` +
        "month comes first. Add dates=dmy or dates=mdy.",
    );
  };
};
