import { expect, test } from "vitest";
import { query, unusualDatabase } from "../../support/database.ts";
import { behindPgBouncer } from "../../support/pgbouncer.ts";
import { bodyOf, startService } from "../../support/service.ts";

test.each(["session", "transaction"])("a default PgBouncer in %s mode works", async (mode) => {
  const database = await behindPgBouncer(await unusualDatabase(), mode);
  const service = await startService({ database });
  expect(JSON.stringify(service.logs)).toMatch(/unsupported startup parameter.+prepare = false/);
  expect((await service.send("GET", "/readiness")).status).toBe(200);

  const user = await service.signUp();
  const add = () => user.send("POST", "/v1/contents", { json: { message: "é\\", tags: ["NULL"] } });
  const added = await Promise.all(Array.from({ length: 24 }, () => bodyOf(add(), 201)));
  expect(await bodyOf(user.send("GET", `/v1/contents/${added[0].id}`))).toEqual(added[0]);
  expect(await query(database, "select name, count from tags")).toEqual([
    { name: "NULL", count: 24 },
  ]);
  if (mode === "session") {
    const listeners = "select from pg_stat_activity where usename = user and query ilike 'listen%'";
    expect(await query(database, listeners)).toHaveLength(1);
  }
});
