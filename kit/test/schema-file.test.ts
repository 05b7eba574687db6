import { expect, test } from "vitest";
import { schemaAfter } from "../src/postgres/index.ts";

const HEAD = "CREATE TABLE users (id uuid);\nINSERT INTO done VALUES\n  ('0000_start');\n";
const NOTES =
  'CREATE TABLE "notes" (\n\t"id" uuid,\n\tCONSTRAINT "notes_pkey" PRIMARY KEY("id")\n);';
const NEW_COLUMN = `ALTER TABLE "notes" ADD COLUMN "price" text DEFAULT '$&';`;

const after = (schema, ...scripts) =>
  schemaAfter(schema, "done", [
    { name: "0000_start", sql: "the head stands for this" },
    ...scripts.map((sql, n) => ({ name: `000${n + 1}_later`, sql })),
  ]);

test("later migrations follow the head, and each run replaces what the last one wrote", () => {
  const once = after(HEAD, NOTES);
  expect(once.startsWith(HEAD)).toBe(true);
  expect(once).toMatch(/CREATE TABLE "notes".+INSERT INTO done VALUES\n {2}\('0001_later'\);\n$/s);
  expect(after(once, NOTES)).toBe(once);
  expect(after(once)).toBe(HEAD);
});

test("a new column joins its table, as the last", () => {
  const schema = after(HEAD, NOTES, NEW_COLUMN);
  expect(schema).toContain(`"id" uuid,\n  "price" text DEFAULT '$&',\n  CONSTRAINT`);
  expect(schema).not.toContain("ALTER");
});

test.each([
  ["a type that it may need", "CREATE TYPE money2 AS ENUM ('a');"],
  ["a change to the columns", 'ALTER TABLE "notes" RENAME COLUMN "id" TO "price";'],
])("a new column stays after %s", (_, between) => {
  expect(after(HEAD, NOTES, between, NEW_COLUMN)).toContain(`${between}\n${NEW_COLUMN}`);
});

test("files as Windows saves them keep their line ends, and a last semicolon may be missing", () => {
  const schema = after(HEAD.replaceAll("\n", "\r\n"), "\uFEFFSELECT 1\r\n-- The end.\r\n");
  expect(schema).toContain("\r\nSELECT 1\r\n-- The end.\r\n;\r\n");
  expect(schema).not.toMatch(/[^\r]\n/);
});

test("a file that lists no migrations is refused", () => {
  expect(() => after("")).toThrow("schema.sql has no INSERT INTO done");
});
