import { join } from "node:path";
import { expect, test } from "vitest";
import { backUp, restore as restoreBackup, withConnection } from "#kit/postgres";
import { project } from "../../../src/project.ts";
import { freshDatabase, migratedDatabase, query } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { bodyOf, PASSWORD, startService } from "../../support/service.ts";
import { expectExactIndex } from "../contents/exact-index.ts";
import { add, discardAll, itemsOf, restore } from "./support.ts";

test("the trash is in a backup, is purged by instances that start, and goes with its user", async () => {
  const old = await startService({ database: await migratedDatabase() });
  const before = await old.signUp();
  const [wanted] = [
    await add(before, "wanted"),
    await add(before, "old"),
    await add(before, "left"),
  ];
  await discardAll(before, { q: "#t" });
  const [path, database] = [join(scratchFolder(), "backup"), await freshDatabase()];
  await withConnection(old.database, (sql) => backUp(project, sql, path));
  await withConnection(database, (sql) => restoreBackup(project, sql, path));
  await query(
    database,
    "update trash set deleted_at = now() - interval '31 days' where message = 'old'",
  );

  const [service] = await Promise.all([startService({ database }), startService({ database })]);
  await expect.poll(() => query(database, "select id from trash")).toHaveLength(2);
  const user = await service.logIn(before.username);
  await restore(user, [wanted.id]);
  expect(await itemsOf(user, "/v1/contents")).toEqual([wanted]);
  // "wanted" and "left", each with the tag "t".
  expect(await query(database, "select total, bytes::int from libraries")).toEqual([
    { total: 1, bytes: 12 },
  ]);

  await expectExactIndex(database);
  const later = await add(user, "later");
  const numbers = await service.dependencies.contents.numbersOf(before.id, [wanted.id, later.id]);
  expect(numbers.value).toEqual(
    new Map([
      [wanted.id, 1],
      [later.id, 4],
    ]),
  );

  await bodyOf(user.send("DELETE", "/v1/me", { json: { password: PASSWORD } }), 204);
  for (const table of ["trash", "libraries", "content_numbers", "last_numbers", "bitmaps"]) {
    expect(await query(database, `select from ${table}`), table).toEqual([]);
  }
});
