import { expect, test } from "vitest";
import { migratedDatabase, query } from "../support/database.ts";
import { startService } from "../support/service.ts";

test("look-alikes from before the rule keep logging in, and their names are taken", async () => {
  const service = await startService({ database: await migratedDatabase() });
  await service.signUp("first");
  await query(
    service.database,
    `insert into users select gen_random_uuid(), old, old, password_hash, role, false, now()
    from users, unnest(array['old ', ' old']) old`,
  );
  await expect(service.signUp("old")).rejects.toThrow("DuplicateUserName");
  for (const name of ["old ", " old"]) await service.logIn(name);
});
