import { expect, test } from "vitest";
import { withConnection } from "../../src/infrastructure/postgres/connection.ts";
import { environmentFor, serveTagger, spawnTagger } from "../support/command.ts";
import { freshDatabase, query } from "../support/database.ts";
import { SERVANT_TEMPLATE_TABLES } from "../support/servant-template.ts";
import { clientOf, signUp } from "../support/service.ts";
import { importFile, jsonLines, upload } from "../support/transfer.ts";
import { expectExactIndex } from "./writers.ts";

const ROWS = 20_000;

/** Kills the process while it is inserting contents, and waits until the server has noticed. */
const killWhileInserting = (database, tagger) =>
  withConnection(database, async (sql) => {
    const inserting = async () => {
      const found = await sql`
        select from pg_stat_activity where datname = current_database() and query ~ '^\\s*insert into contents'`;
      return found.length;
    };
    await expect.poll(inserting, { interval: 5, timeout: 60_000 }).toBe(1);
    await tagger.stop("SIGKILL");
    await expect.poll(inserting, { timeout: 60_000 }).toBe(0);
  });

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
  await killWhileInserting(database, spawnTagger([], { env }));
  expect(await query(database, "select from contents_tags")).toHaveLength(ROWS);

  await serveTagger({ env });
  expect(await query(database, "select name, count from tags")).toEqual([
    { name: "tag", count: ROWS },
  ]);
  await expectExactIndex(database);
});

test("an import that is killed leaves nothing, and can be sent again", async () => {
  const database = await freshDatabase();
  const env = environmentFor(database);
  const tagger = await serveTagger({ env });
  const user = await signUp(tagger.url);
  const file = jsonLines(
    Array.from({ length: ROWS }, (_, n) => ({ message: `m${n}`, tags: [`t${n % 9}`] })),
  );
  const answer = upload(user, file).catch(() => "none");
  await killWhileInserting(database, tagger);
  expect([await answer, await query(database, "select from contents")]).toEqual(["none", []]);

  const { url } = await serveTagger({ env, cwd: tagger.cwd });
  expect(await importFile(clientOf(url, user.token), file)).toMatchObject({ imported: ROWS });
  await expectExactIndex(database);
});
