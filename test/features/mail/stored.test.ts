import { join } from "node:path";
import { expect, test } from "vitest";
import { backUp, restore, withConnection } from "#kit/postgres";
import { project } from "../../../src/project.ts";
import { freshDatabase, migratedDatabase } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { bodyOf, startService } from "../../support/service.ts";
import { ask, logInBy, mail, withAddress } from "./support.ts";

test("a restore keeps addresses and codes, and instances count wrong tries together", async () => {
  const old = await startService({ database: await migratedDatabase(), mail });
  const user = await withAddress(old);
  const kept = await ask(old, user, "login");
  const [path, database] = [join(scratchFolder(), "backup"), await freshDatabase()];
  await withConnection(old.database, (sql) => backUp(project, sql, path));
  await withConnection(database, (sql) => restore(project, sql, path));

  const [one, two] = [
    await startService({ database, mail }),
    await startService({ database, mail }),
  ];
  await bodyOf(logInBy(one, user, kept));
  const code = await ask(two, user, "login");
  expect(code).toMatch(/^\w{4}(-\w{4}){3}$/);
  await Promise.all([one, two, one, two, one].map((at) => bodyOf(logInBy(at, user, "0"), 401)));
  await bodyOf(logInBy(two, user, code), 401);
});
