import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { freshDatabase, query } from "../support/database.ts";
import { startService } from "../support/service.ts";

test("the upgrade suspends exactly the shares whose links were dead", async () => {
  const database = await freshDatabase();
  await query(database, readFileSync(new URL("d113c09/database.sql", import.meta.url), "utf8"));
  await query(
    database,
    `create temporary table people as
      select gen_random_uuid() as id, name, role from (values
        ('an owner', 'owner'), ('a disabled owner', 'owner'), ('an editor', 'editor'), ('an outsider', null)
      ) as given (name, role);
    create temporary table club as select id from groups limit 1;
    insert into users select id, name, name, '', 'user', name ~ 'disabled', now() from people;
    insert into group_members select club.id, people.id, role, now() from people, club where role is not null;
    insert into shares
      select library, gen_random_uuid(), people.id, name || place, '#new', gen_random_uuid(), now()
      from people, club, lateral (values (people.id, ', at home'), (club.id, ', in the group')) as shared (library, place)`,
  );
  await startService({ database });
  const shares = await query(database, "select title, suspended from shares where q = '#new'");
  expect(Object.fromEntries(shares.map(({ title, suspended }) => [title, suspended]))).toEqual({
    "an owner, at home": false,
    "an owner, in the group": false,
    "a disabled owner, at home": true,
    "a disabled owner, in the group": true,
    "an editor, at home": false,
    "an editor, in the group": true,
    "an outsider, at home": false,
    "an outsider, in the group": true,
  });
});
