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
  const database = await databaseWith({ idle_session_timeout: "500ms" });
  const service = await startService({ database });
  const user = await service.signUp();
  const stream = await watch(user);
  const idleForTwiceThat = `select from pg_stat_activity
    where usename = user and query ilike 'listen%' and state_change < now() - interval '1 second'`;
  await expect.poll(() => query(database, idleForTwiceThat)).toHaveLength(1);

  // A listener that was cut would have put a resync before this event.
  await service.dependencies.changes.publish(user.id, { type: "searches" });
  await expect.poll(stream.types).toEqual(["searches"]);
});
