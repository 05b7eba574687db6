import { expect, test } from "vitest";
import { environmentFor, runCommand, spawnCommand } from "../../support/command.ts";
import { migratedDatabase, query } from "../../support/database.ts";

test("a password's first line is enough, even if standard input stays open", async () => {
  const env = environmentFor(await migratedDatabase());
  const { child, exited } = spawnCommand(["user", "create", "x"], { env, input: null });
  child.stdin.write("open password\n");
  expect((await exited).code).toBe(0);
});

test("the list of users escapes the invisible characters in a name", async () => {
  const database = await migratedDatabase();
  await query(
    database,
    "insert into users values (gen_random_uuid(), ' a b\u200b\u00a0 ', 'a b', 'hash', 'user', false, now())",
  );
  const { stdout } = await runCommand(["user", "list"], { env: environmentFor(database) });
  expect(stdout).toContain("\\u{20}a b\\u{200b}\\u{a0}\\u{20}\n");
});
