import { expect, test } from "vitest";
import { environmentFor, serveCommand, spawnCommand } from "../../support/command.ts";
import { freshDatabase, query } from "../../support/database.ts";
import { expectExactIndex } from "../contents/exact-index.ts";
import { killWhileInserting } from "../contents/interruption.ts";
import { SERVANT_TEMPLATE_TABLES } from "./servant-template.ts";

const ROWS = 20_000;

test("a migration that is killed leaves the old tables, and the next start completes it", async () => {
  const database = await freshDatabase();
  const env = environmentFor(database);
  await query(
    database,
    `${SERVANT_TEMPLATE_TABLES};
    insert into users values (gen_random_uuid(), 'old', 'hash');
    insert into tags values (gen_random_uuid(), 'tag');
    insert into contents select gen_random_uuid(), n, id from users, generate_series(1, ${ROWS}) n;
    insert into contents_tags select contents.id, tags.id from contents, tags`,
  );
  await killWhileInserting(database, spawnCommand([], { env }));
  expect(await query(database, "select from contents_tags")).toHaveLength(ROWS);

  await serveCommand({ env });
  expect(await query(database, "select name, count from tags")).toEqual([
    { name: "tag", count: ROWS },
  ]);
  await expectExactIndex(database);
});
