import { expect, test } from "vitest";
import { withConnection } from "#kit/postgres";
import { migratedDatabase, query } from "../../support/database.ts";
import { clientOf, startService, twoInstances } from "../../support/service.ts";
import { create } from "../contents/support.ts";
import { watch } from "./support.ts";

test("a write on one instance reaches a listener on the other", async () => {
  const [one, other] = await twoInstances();
  const user = await one.signUp();
  const stream = await watch(clientOf(other.url, user.token));
  const contents = await Promise.all(Array.from({ length: 150 }, () => create(user, "m")));
  await expect
    .poll(() => stream.events.map(({ id }) => id).sort())
    .toEqual(contents.map(({ id }) => id).sort());
});

test("notifications carry a content's id, and none of its text", async () => {
  const service = await startService({ database: await migratedDatabase() });
  const user = await service.signUp();
  await withConnection(service.database, async (sql) => {
    const heard = [];
    await sql.listen("tagger_changes", (payload) => heard.push(payload));
    const { id } = await create(user, "private", ["private"]);
    await expect.poll(() => heard.join()).toContain(id);
    expect(heard.join()).not.toContain("private");
  });
});

test("a gap in the numbers of another instance's notifications brings a resync", async () => {
  const service = await startService({ database: await migratedDatabase() });
  const user = await service.signUp();
  const stream = await watch(user);
  await withConnection(service.database, async (sql) => {
    const notify = (n, changes) =>
      sql.notify("tagger_changes", JSON.stringify({ from: "x", n, changes }));
    await notify(1, []);
    await notify(2, [[user.id, { type: "searches" }]]);
    await notify(4, [[user.id, { type: "bulk", affected: 1 }]]);
  });
  await expect.poll(stream.types).toEqual(["searches", "resync", "bulk"]);
});

test("each instance listens on one connection, and resyncs after losing it", async () => {
  const [one, other] = await twoInstances();
  const user = await one.signUp();
  const streams = await Promise.all([1, 2, 3].map(() => watch(clientOf(other.url, user.token))));
  const cut = await query(
    one.database,
    `select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and application_name = 'tagger listener'`,
  );
  expect(cut).toHaveLength(2);
  await expect.poll(streams[0].types).toContain("resync");
  await create(user, "m");
  await expect.poll(streams[2].types).toContain("created");
});
