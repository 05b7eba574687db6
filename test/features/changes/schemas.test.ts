import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { asSuperuser, databaseWith, freshDatabase, query } from "../../support/database.ts";
import { startService } from "../../support/service.ts";
import { watch } from "./support.ts";

test("services in two schemas of one database have their own users and channels", async () => {
  const first = await freshDatabase();
  const second = { ...first, user: `${first.user}_2` };
  await asSuperuser((sql) =>
    sql.unsafe(`create role ${second.user} login password '${second.password}';
      grant create on database ${first.dbname} to ${second.user}`),
  );
  const channels = new Set();
  for (const database of [first, second]) {
    await query(database, "create schema authorization current_user");
    await (await startService({ database })).signUp("ada");
    const [listener] = await query(
      database,
      "select query from pg_stat_activity where usename = user and query ilike 'listen%'",
    );
    channels.add(listener.query);
  }
  expect(channels.size).toBe(2);
});

test("idle_session_timeout doesn't cut the listener", async () => {
  const service = await startService({
    database: await databaseWith({ idle_session_timeout: "500ms" }),
  });
  const stream = await watch(await service.signUp());
  await sleep(100);
  const before = stream.types();
  await sleep(1200);
  expect(stream.types()).toEqual(before);
});
