import type { HasDefault, NotNull } from "drizzle-orm";
import {
  type ConvertCustomConfig,
  customType,
  type PgCustomColumnBuilder,
} from "drizzle-orm/pg-core";
import { brand } from "../domain/brand.ts";
import type { Id } from "../domain/id.ts";
import { type Instant, instantAt, now } from "../domain/instant.ts";
import type { Key } from "../domain/text.ts";

/** The type of a Drizzle column builder whose values are `T`. */
export type ColumnOf<T> = PgCustomColumnBuilder<ConvertCustomConfig<string, { data: T }>>;

/** A column of this SQL type, whose values the driver passes as they are. */
export const column = <T>(type: string, name: string): ColumnOf<T> =>
  customType<{ data: T }>({ dataType: () => type })(name);

/** A column of an entity's ids. */
export const id = <Entity extends string>(name: string): ColumnOf<Id<Entity>> =>
  column("uuid", name);

/** A column of text `Key`s. It sorts by code point, so an index serves prefix searches. */
export const key = (name: string): ColumnOf<Key> => column('text COLLATE "C"', name);

// Date.parse alone would read the year 0049 as 2049. It also fails on an offset with seconds and on
// "BC", which a server in another time zone can send.
const parseTimestamp = (text: string): Instant => {
  const [, year, date, time, sign, offset = "", era] =
    /^(\d+)(\S+) ([\d:.]+)([+-])([\d:]+)( BC)?$/.exec(text) ?? [];
  const isoYear = String(era ? 1 - Number(year) : year).padStart(6, "0");
  const [hours = 0, minutes = 0, seconds = 0] = offset.split(":").map(Number);
  const ahead = (sign === "-" ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds);
  return instantAt(Date.parse(`+${isoYear}${date}T${time}Z`) - ahead);
};

/**
 * Converts the server's text for a `timestamptz(3)`. Connections are in UTC, so the text is nearly
 * always like `2024-01-31 12:00:00.5+00`, and slicing it is faster than parsing.
 */
export const instantOf = (text: string): Instant =>
  text[10] === " " && text.endsWith("+00")
    ? brand(`${text.slice(0, 10)}T${text.slice(11, 19)}.${text.slice(20, -3).padEnd(3, "0")}Z`)
    : parseTimestamp(text);

/** A column of `Instant`s, to the millisecond. */
export const instant = (name: string): ColumnOf<Instant> =>
  customType<{ data: Instant }>({
    dataType: () => "timestamp (3) with time zone",
    fromDriver: (text) => instantOf(String(text)),
  })(name);

/** The columns `id`, `createdAt` and `updatedAt`. Every update through Drizzle sets `updatedAt`. */
export const stampColumns = <Entity extends string>(): {
  id: NotNull<ColumnOf<Id<Entity>>>;
  createdAt: NotNull<ColumnOf<Instant>>;
  updatedAt: HasDefault<NotNull<ColumnOf<Instant>>>;
} => ({
  id: id<Entity>("id").notNull(),
  createdAt: instant("created_at").notNull(),
  updatedAt: instant("updated_at").notNull().$onUpdate(now),
});

/** Converts a flat row into `{ id, value }`. */
export const withId = <Row extends { id: string }>({
  id,
  ...value
}: Row): { id: Row["id"]; value: Omit<Row, "id"> } => ({ id, value });
