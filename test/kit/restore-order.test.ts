import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, test } from "vitest";
import { backUp, migrate, restore, withConnection } from "#kit/postgres";
import { freshDatabase, query } from "../support/database.ts";
import { scratchFolder } from "../support/scratch.ts";

const root = scratchFolder();
const project = { name: "tree", title: "Tree", prefix: "tree_", root, rootTable: "nodes" };

const FILES = {
  "0000_start.sql":
    "create table nodes (id int primary key, parent int references nodes, filler text)",
  "meta/_journal.json": JSON.stringify({ entries: [{ tag: "0000_start" }] }),
  "meta/0000_snapshot.json": JSON.stringify({
    tables: { nodes: { name: "nodes", foreignKeys: { parent: { tableTo: "nodes" } } } },
  }),
};

test("a row is restored although the one that it refers to comes megabytes later", async () => {
  mkdirSync(join(root, "migrations/meta"), { recursive: true });
  for (const [name, text] of Object.entries(FILES))
    writeFileSync(join(root, "migrations", name), text);
  const [source, target] = [await freshDatabase(), await freshDatabase()];
  await withConnection(source, (sql) => migrate(project, sql, pino({ level: "silent" })));
  await query(
    source,
    "insert into nodes select n, 3, repeat('x', 2000000) from generate_series(1, 3) n",
  );

  const path = join(root, "backup");
  await withConnection(source, (sql) => backUp(project, sql, path));
  await withConnection(target, (sql) => restore(project, sql, path));
  const state = `select (select sum(parent)::int from nodes) as parents, pg_get_constraintdef(oid) as key
    from pg_constraint where conname = 'nodes_parent_fkey'`;
  expect(await query(target, state)).toEqual([
    { parents: 9, key: "FOREIGN KEY (parent) REFERENCES nodes(id)" },
  ]);
});
