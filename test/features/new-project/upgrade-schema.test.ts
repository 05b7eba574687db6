import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { OFFERED } from "../../../src/cli/new-project/choice.ts";
import { identityOf, renamed } from "../../../src/cli/new-project/identity.ts";
import { json } from "../../../src/cli/new-project/json.ts";
import { applyMarkers } from "../../../src/cli/new-project/markers.ts";
import { firstMigration } from "../../../src/cli/new-project/migration.ts";
import { mergeSnapshot } from "../../../src/cli/upgrade/merge-snapshot.ts";
import { scriptsAfter, sqlFor } from "../../../src/cli/upgrade/migration-sql.ts";
import { catalogOf } from "../../support/catalog.ts";
import { freshDatabase, query } from "../../support/database.ts";
import { commit, projectOf, read, recordWith, upgrade } from "./upgrade-support.ts";

const shop = identityOf("shop");

describe("a project's first migration as it was pinned, and then its upgrade", () => {
  const PINNED = "0015_suspension_and_recovery";
  const pinned = readFileSync(new URL("upgrade-pinned.sql", import.meta.url), "utf8");

  let database: object | undefined;
  const catalogAfter = async (...scripts) => {
    database ??= await freshDatabase();
    await query(database, "drop schema public cascade; create schema public");
    for (const script of scripts.filter(Boolean)) await query(database, script);
    const types = "select typname from pg_type where typnamespace = 'public'::regnamespace";
    return catalogOf(database, { more: types });
  };

  const upgraded = (features, scripts) =>
    catalogAfter(renamed(applyMarkers(pinned, features), shop), sqlFor(scripts, shop, features));

  const madeToday = (features) => {
    const files = firstMigration(applyMarkers(readFileSync("schema.sql", "utf8"), features));
    return catalogAfter(renamed(files["migrations/0000_start.sql"], shop));
  };

  // If this fails, a new migration needs markers. docs/upgrade.md says which.
  test.each([[[]], ...OFFERED.map((feature) => [[feature]]), [OFFERED]])(
    "build what a new project with %j has",
    async (features) => {
      expect(await upgraded(features, scriptsAfter(PINNED))).toEqual(await madeToday(features));
    },
  );

  test("build something else if a migration lacks its marker", async () => {
    const scripts = [...scriptsAfter(PINNED), "CREATE TABLE only_ours (id uuid);"];
    expect(await upgraded([], scripts)).not.toEqual(await madeToday([]));
  });
});

test("a project gets the marked statements of its features, under its own name", () => {
  const scripts = [
    "-- #region tagger\nOURS;--> statement-breakpoint\nOURS;\n-- #endregion",
    "-- Why.\n-- #region mail\nMAIL tagger_x;--> statement-breakpoint\nMORE;\n-- #endregion",
  ];
  expect(sqlFor(scripts, shop, [])).toBe("");
  expect(sqlFor(scripts, shop, ["mail"])).toBe(
    "-- Why.\nMAIL shop_x;\n--> statement-breakpoint\nMORE;\n",
  );
});

test("the template's snapshot lacks a column or an index that is marked as another's", () => {
  const usersOf = (schema) =>
    JSON.parse(firstMigration(schema)["migrations/meta/0000_snapshot.json"]).tables["public.users"];
  const schema = applyMarkers(readFileSync("schema.sql", "utf8"), []);
  const { columns, indexes } = usersOf(schema);
  const without = usersOf(schema.replace(/^.*look_key.*\n/gm, ""));
  const lost = (before, after) => Object.keys(before).filter((name) => !(name in after));
  expect(lost(columns, without.columns)).toEqual(["look_key"]);
  expect(lost(indexes, without.indexes)).toEqual(["users_by_look"]);
});

const snapshot = (tables) => ({
  tables: Object.fromEntries(
    Object.entries(tables).map(([name, columns]) => [`public.${name}`, { columns }]),
  ),
});
const [text, uuid, integer] = ["text", "uuid", "integer"].map((type) => ({ type }));

test("the next migration follows the project's own, whose tables and columns stay", () => {
  const before = recordWith({ snapshot: snapshot({ users: { id: uuid, old: text } }) });
  const after = recordWith({ snapshot: snapshot({ users: { id: uuid, motto: text } }) });
  const entries = ["0000_start", "0001_notes"].map((tag, idx) => ({ idx, when: idx, tag }));
  const own = { users: { id: uuid, old: text, age: integer }, notes: { id: uuid } };
  const folder = projectOf(before, {
    "migrations/0000_start.sql": "START;",
    "migrations/0001_notes.sql": "NOTES;",
    "migrations/meta/0001_snapshot.json": json({ id: "last", ...snapshot(own) }),
    "migrations/meta/_journal.json": json({ entries }),
    // Its prefix is no longer the one that it was made with.
    "schema.sql":
      "CREATE TABLE store_migrations (name text);\nINSERT INTO store_migrations VALUES ('0000_start');",
  });
  commit(folder);

  expect(upgrade(folder, before, after, "MOTTO;\n")).toEqual({
    "migrations/0002_upgrade.sql": "added",
    "migrations/meta/0002_snapshot.json": "added",
    "migrations/meta/_journal.json": "merged",
    "schema.sql": "merged",
  });
  expect(read(folder, "migrations/0002_upgrade.sql")).toBe("MOTTO;\n");
  expect(JSON.parse(read(folder, "migrations/meta/0002_snapshot.json"))).toEqual({
    id: expect.stringMatching(/^[\da-f-]{36}$/),
    prevId: "last",
    ...snapshot({ ...own, users: { id: uuid, age: integer, motto: text } }),
  });
  expect(JSON.parse(read(folder, "migrations/meta/_journal.json")).entries).toEqual([
    ...entries,
    { idx: 2, when: expect.any(Number), tag: "0002_upgrade" },
  ]);
  expect(read(folder, "schema.sql")).toMatch(/NOTES;\nMOTTO;.+store_migrations.+'0002_upgrade'/s);
});

test.each([
  ["added users.motto", { users: { id: uuid, motto: text } }, { users: { id: uuid, motto: text } }],
  ["added notes", { users: { id: uuid }, notes: {} }, { users: { id: uuid }, notes: { id: uuid } }],
  ["changed users.id", { users: { id: text } }, { users: { id: integer } }],
  ["changed users", { people: { id: uuid } }, { users: { id: uuid, motto: text } }],
])("an upgrade is refused if both sides have %s", (clash, ...tables) => {
  const [base, yours, theirs] = [{ users: { id: uuid } }, ...tables].map(snapshot);
  expect(() => mergeSnapshot({ base, yours, theirs })).toThrow(`both ${clash}. Rename`);
});
