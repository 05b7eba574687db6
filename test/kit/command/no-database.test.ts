import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { environmentFor, runCommand } from "../../support/command.ts";
import { freshDatabase, query } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";

describe.each([
  ["user list", "no database in", "never used"],
  ["user promote x", "no database in", "never used"],
  ["backup x", "no database in", "never used"],
  ["restore x", "no such file", "no such file"],
])("`%s`", (line, ifEmbedded, ifExternal) => {
  const expectRefusal = async (env, reason) => {
    const cwd = scratchFolder();
    const { code, stderr } = await runCommand(line.split(" "), { cwd, env });
    expect([code, stderr, readdirSync(cwd)]).toEqual([1, expect.stringContaining(reason), []]);
  };

  test("creates no embedded database", () => expectRefusal({}, ifEmbedded));

  test("creates no table in an unused external database", async () => {
    const database = await freshDatabase();
    await expectRefusal(environmentFor(database), ifExternal);
    expect(await query(database, "select from pg_tables where schemaname = 'public'")).toEqual([]);
  });
});
