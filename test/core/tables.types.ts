import { boolean, integer, text } from "drizzle-orm/pg-core";
import { column, defineTable, type Table } from "#kit/postgres";

type Note = { title: string; done: boolean; stars: number | null };

const title = text("title").notNull();
const done = boolean("done").notNull();
const stars = integer("stars");

export const withDefaults: Table<Note> = defineTable("notes", {
  title: text("title").notNull().default(""),
  done: boolean("done").notNull().default(false),
  stars: integer("stars").default(3),
});

// refused: The table needs a column for the field done
export const missing: Table<Note> = defineTable("notes", { title, stars });

export const wrong: Table<Note> = defineTable("notes", {
  // refused: The column has another type than its field
  title: column<number>("integer", "title").notNull(),
  // refused: add .notNull()
  done: boolean("done"),
  // refused: drop .notNull()
  stars: integer("stars").notNull(),
});

export const extra: Table<Note> = defineTable("notes", {
  title,
  done,
  stars,
  // refused: The row's type has no such field
  colour: text("colour"),
});
