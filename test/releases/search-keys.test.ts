import { pino } from "pino";
import { expect, test } from "vitest";
import { migrate, withConnection } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { expectExactIndex } from "../features/contents/exact-index.ts";
import { fill, found, page, tagCounts } from "../features/contents/support.ts";
import { discardAll } from "../features/trash/support.ts";
import { migratedDatabase, query } from "../support/database.ts";
import { bodyOf, startService } from "../support/service.ts";

const SIZE = 4500;

/** A database as the migration leaves it, with contents for three batches and some in the trash. */
const withoutKeys = async () => {
  const service = await startService({ database: await migratedDatabase() });
  const user = await service.signUp();
  // The first and the last link are the same, and lie in different batches.
  const drafts = Array.from({ length: SIZE }, (_, n) => ({
    message: `Thé ${n}.\nhttps://a.example/${n % (SIZE - 1)}`,
    tags: ["Été"],
  }));
  await fill(service, user, [...drafts, { message: "Noël", tags: [] }]);
  await discardAll(user, { q: "noël" });
  const before = await page(user);
  await service.close();
  for (const table of ["contents", "trash"]) {
    const cleared = "loose_key = null, title_key = null, link_key = null, site_key = null";
    await query(service.database, `update ${table} set ${cleared}`);
  }
  return { database: service.database, username: user.username, before };
};

const countFilled = async (database) =>
  (await query(database, "select count(title_key)::int from contents"))[0].count;

test("an upgrade that is cut off keeps its work, and the next starts finish it", async () => {
  const { database, username, before } = await withoutKeys();
  // Ends the connection in the middle of the second batch.
  await query(
    database,
    `create function cut() returns trigger language plpgsql as
      $$ begin perform pg_terminate_backend(pg_backend_pid()); return new; end $$;
    create trigger cut before update on contents for each row
    when (new.message like 'Thé 3000.%') execute function cut()`,
  );
  const upgrade = withConnection(database, (sql) =>
    migrate(project, sql, pino({ level: "silent" })),
  );
  await expect(upgrade).rejects.toThrow("The next try goes on from there");
  expect(await countFilled(database)).toBe(2000);
  await query(database, "drop trigger cut on contents");

  const [service] = await Promise.all([startService({ database }), startService({ database })]);
  await expectExactIndex(database);
  const user = await service.logIn(username);
  expect(await page(user)).toEqual(before);
  expect(await found(user, { q: "is:duplicate" })).toHaveLength(2);
  expect((await page(user, { q: "the ete", loose: "true", count: "true" })).total).toBe(SIZE);
  await bodyOf(user.send("POST", "/v1/trash/restore", { json: { all: true } }));
  expect(await found(user, { q: "noel", loose: "true" })).toEqual(["Noël"]);
  // The triggers that the upgrade turns off are on again.
  await bodyOf(user.send("POST", "/v1/contents/bulk", { json: { q: "noël", addTags: ["b"] } }));
  expect(await tagCounts(user)).toEqual([`Été ${SIZE}`, "b 1"]);
});
