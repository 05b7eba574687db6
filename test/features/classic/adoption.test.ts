import { randomBytes, randomUUID } from "node:crypto";
import { hashSync } from "bcryptjs";
import { expect, test } from "vitest";
import { freshDatabase, query } from "../../support/database.ts";
import { bodyOf, startService } from "../../support/service.ts";
import { SERVANT_TEMPLATE_TABLES } from "./servant-template.ts";

const [owner, first, second, tagA, tagB, tagC] = Array.from({ length: 6 }, () => randomUUID());
const longTag = randomBytes(1340).toString("hex");

const servantTemplateDatabase = async (more = "") => {
  const database = await freshDatabase();
  await query(
    database,
    `${SERVANT_TEMPLATE_TABLES};
    insert into users values ('${owner}', 'Old Hand', '${hashSync("pw", 4).replace("2b", "2y")}');
    insert into contents values ('${first}', 'first', '${owner}'), ('${second}', '', '${owner}');
    insert into tags values ('${tagA}', 'Rust'), ('${tagB}', 'rust'), ('${tagC}', '${longTag}');
    insert into contents_tags values ('${first}', '${tagC}'), ('${first}', '${tagA}'),
      ('${first}', '${tagA}'), ('${second}', '${tagB}');
    ${more}`,
  );
  return database;
};

test("a servant-template database keeps its ids, passwords and text", async () => {
  const database = await servantTemplateDatabase(
    `insert into contents select gen_random_uuid(), n, '${owner}' from generate_series(1, 1200) n`,
  );
  const service = await startService({ database, auth: { bcrypt_cost: 5 } });
  const user = await service.logIn("old hand", "pw");
  const get = (...tag) => bodyOf(user.api["get-contents"].$get({ query: { tag } }));

  expect(await get("RUST")).toEqual([
    { userId: owner, content: { message: "first", tags: [longTag, "Rust"] } },
    { userId: owner, content: { message: "", tags: ["rust"] } },
  ]);
  expect(await get(longTag)).toHaveLength(1);
  expect((await get()).slice(2).map(({ content }) => Number(content.message))).toEqual(
    Array.from({ length: 1200 }, (_, n) => n + 1),
  );
  expect(await query(database, "select id from contents order by created_at limit 2")).toEqual([
    { id: first },
    { id: second },
  ]);
  const [{ password_hash }] = await query(database, "select password_hash from users");
  expect(password_hash).toMatch(/^\$2b\$05\$/);
});

test("what can't be adopted is named, and nothing is changed", async () => {
  const orphan = randomUUID();
  const database = await servantTemplateDatabase(
    `insert into users values (gen_random_uuid(), 'OLD HAND', 'x');
    insert into contents values ('${orphan}', 'whose?', null)`,
  );
  const { message } = await startService({ database }).catch((error) => error);
  expect(message).toContain('"Old Hand" and "OLD HAND"');
  expect(message).toContain(orphan);
  expect(await query(database, "select from contents_tags")).toHaveLength(4);
  expect(await query(database, "select from pg_tables where schemaname = 'public'")).toHaveLength(
    4,
  );
});
