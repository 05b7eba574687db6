import { expect, test } from "vitest";
import { freshDatabase, query } from "../../support/database.ts";
import { startService } from "../../support/service.ts";

test("a schema that comes first later on gets no tables", async () => {
  const database = await freshDatabase();
  await (await startService({ database })).signUp("ada");
  await query(database, "create schema authorization current_user");
  await (await startService({ database })).logIn("ada");
  expect(await query(database, "select from pg_tables where schemaname = user")).toEqual([]);
});
