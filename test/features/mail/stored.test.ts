import { expect, test } from "vitest";
import { restoredCopyOf } from "../../support/backup.ts";
import { migratedDatabase } from "../../support/database.ts";
import { bodyOf, startService } from "../../support/service.ts";
import { ask, logInBy, mail, withAddress } from "./support.ts";

test("a restore keeps addresses and codes, and instances count wrong tries together", async () => {
  const old = await startService({ database: await migratedDatabase(), mail });
  const user = await withAddress(old);
  const kept = await ask(old, user, "login");
  const database = await restoredCopyOf(old.database);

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
