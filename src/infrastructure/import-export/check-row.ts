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
import { isAddress } from "../../domain/links/addresses.ts";
import type { Row } from "./readers/row.ts";
import type { ReadRowDate } from "./row-dates.ts";

const draftSchema = z.object({ message: messageSchema, tags: tagsSchema });

/** What the rows of one import share. */
export type CheckContext = { startedAt: Instant; idsGiven: number; readRowDate: ReadRowDate };

/** Some programs write 0 for "no date". */
const isMissing = (date: string | undefined): date is undefined => /^\s*0?\s*$/.test(date ?? "");

const DATE_WARNING =
  "A date can't be read and was left out. Write dates as 2024-01-31 or 2024-01-31T12:00:00Z.";
const CUT_WARNING = `A link's text was cut to fit a message's ${MAX_MESSAGE_LENGTH} characters.`;

const warn = (row: Row, warning: string): void => {
  if (!row.warnings?.includes(warning)) row.warnings = [...(row.warnings ?? []), warning];
};

/**
 * Cuts a bookmark's message to the limit, and keeps its address whole. Returns undefined if the
 * message needs no cut, or can't be cut.
 */
const cutToFit = ({ message, url }: Row): string | undefined => {
  if (!url || typeof message !== "string" || message.length <= MAX_MESSAGE_LENGTH) return undefined;
  const characters = [...message];
  if (characters.length <= MAX_MESSAGE_LENGTH) return undefined;
  const start = characters.slice(0, MAX_MESSAGE_LENGTH).join("");
  if (start.split("\n").includes(url)) return start.trimEnd();
  const room = MAX_MESSAGE_LENGTH - url.length - 1;
  return room > 0 ? `${characters.slice(0, room).join("")}\n${url}` : undefined;
};

/**
 * Writes the spaces in a bookmark's address as `%20`. Otherwise the first space would end the link
 * when the message is read.
 */
const withSpacesEncoded = (row: Row): Row => {
  const { message, url } = row;
  if (!url?.includes(" ") || typeof message !== "string" || isAddress(url)) return row;
  const encoded = url.replaceAll(" ", "%20");
  if (!isAddress(encoded)) return row;
  const lines = message.split("\n").map((line) => (line === url ? encoded : line));
  return { ...row, url: encoded, message: lines.join("\n") };
};

/**
 * Makes ascending ids, so that rows with the same date keep the file's order. `reconcile` reads the
 * time in an id as the moment of storing, and takes any later change for the user's edit. A row
 * with a UUID comes from Tagger's own export, and so was first stored at its `createdAt`.
 */
const idFor = ({ id = "" }: Row, createdAt: Instant, context: CheckContext): ContentId => {
  const storedAt = Date.parse(isUuid(id) ? createdAt : context.startedAt);
  context.idsGiven += 1;
  return brand(v7({ msecs: Math.max(0, storedAt), seq: context.idsGiven }));
};

/** Makes a content of a row, or says what is wrong with the row. Appends to `given.warnings`. */
export const checkRow = async (
  given: Row,
  context: CheckContext,
): Promise<Result<Incoming, string>> => {
  if (given.fault) return err(given.fault);
  const whole = withSpacesEncoded(given);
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
    const date = isMissing(text) ? undefined : await context.readRowDate(given.row, text);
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
