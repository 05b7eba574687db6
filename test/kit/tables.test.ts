import { generateDrizzleJson, generateMigration } from "drizzle-kit/api";
import { sql } from "drizzle-orm";
import { foreignKey, numeric, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { done, err, newId, stamped } from "#kit/domain";
import {
  defineTable,
  id,
  listRows,
  oneRow,
  preparedTable,
  stampColumns,
  writeRow,
} from "#kit/postgres";
import { createMemoryDatabase } from "../../src/infrastructure/memory/database.ts";
import { author, owners } from "../../src/infrastructure/postgres/accounts/tables.ts";
import { query } from "../support/database.ts";
import { aUser, useStorage, valueFrom } from "../support/storage.ts";

const posts = defineTable(
  "posts",
  {
    ...stampColumns(),
    id: id("id").primaryKey(),
    authorId: author(),
    slug: text("slug").unique(),
    price: numeric("price"),
    labels: text("labels").array().notNull(),
    parentId: id("parent_id").references(() => posts.id, { onDelete: "cascade" }),
    editorId: id("editor_id").references(() => owners.userId, { onDelete: "set null" }),
  },
  (table) => [
    unique("posts_price").on(table.authorId, table.price),
    uniqueIndex("posts_editor").on(table.editorId),
  ],
);

const marks = defineTable(
  "marks",
  {
    ...stampColumns(),
    id: id("id").primaryKey(),
    authorId: author(),
    postId: id("post_id"),
    name: text("name"),
  },
  (table) => [
    foreignKey({
      name: "marks_post",
      columns: [table.postId],
      foreignColumns: [posts.id],
    }).onDelete("set null"),
    uniqueIndex("marks_name").on(sql`lower(name)`),
  ],
);

const missing = err({ kind: "Missing" });

/** The same four calls on a table of each kind of database. */
const callsOn = (database, table) => {
  if (database.kind === "memory") {
    const rows = database.table(table);
    return {
      insert: async (row) => rows.insert(row),
      update: async (id, patch) => rows.update({ id }, patch) ?? missing,
      delete: async (id, authorId) => rows.delete({ id, authorId }) ?? missing,
      list: async (request) => rows.list(request),
    };
  }
  const { db } = database;
  const prepared = preparedTable(db, table);
  return {
    insert: (row) => writeRow(table, prepared.insert(row)),
    update: (id, patch) => writeRow(table, prepared.update({ id }, patch), missing),
    delete: (id, authorId) => oneRow(prepared.delete({ id, authorId }), missing),
    async list(request) {
      const listed = await prepared.list(request);
      expect(await listRows(db, table, request)).toEqual(listed);
      return listed;
    },
  };
};

const withTables = (database) => ({
  posts: callsOn(database, posts),
  marks: callsOn(database, marks),
});

const POST = { slug: null, price: null, labels: [], parentId: null, editorId: null };

describe("a table in memory and on PostgreSQL", () => {
  const [memory, postgres] = ["memory", "postgres"].map((backend) =>
    useStorage(backend, withTables),
  );

  beforeAll(async () => {
    const script = await generateMigration(
      generateDrizzleJson({}),
      generateDrizzleJson({ posts, marks }),
    );
    await query(postgres.database, script.join("\n"));
  });

  // `updatedAt` is left out of the comparison, because each storage reads the clock for itself.
  const seen = (result) =>
    JSON.stringify(result, (key, value) => (key === "updatedAt" ? undefined : value));

  // An insert or an update sets one field, and so can break only one key.
  const pick = fc.nat(2);
  const change = fc.oneof(
    fc.record({ slug: fc.constantFrom("a", "A", null) }),
    fc.record({ price: fc.constantFrom("1", "1.0", "10", "10.00", "0.10", "0.1", null) }),
    fc.record({ labels: fc.subarray(["x", "NULL", '"{,\\']) }),
    fc.record({ parentId: pick }),
    fc.record({ editorId: pick }),
  );
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.constantFrom("insert", "update"), pick, change) },
    { weight: 2, arbitrary: fc.tuple(fc.constantFrom("mark", "delete"), pick, change) },
    fc.tuple(fc.constantFrom("removeUser", "rollBack", "list", "list"), pick, change),
  );

  test("answer any sequence of calls alike", async () => {
    const kinds = new Set();
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 25, maxLength: 40 }),
      async (steps) => {
        const users = [aUser(), aUser(), aUser()];
        const ids = [newId()];
        const onBoth = async (call) => {
          const [expected, actual] = [await call(postgres), await call(memory)];
          expect(JSON.parse(seen(actual))).toEqual(JSON.parse(seen(expected)));
          kinds.add(expected.error?.kind);
          return expected;
        };
        for (const user of users) await onBoth((storage) => storage.users.add(user));

        for (const [what, n, given] of steps) {
          const [authorId, postId] = [users[n].id, ids.at(-1 - n) ?? ids[0]];
          const fields = { ...given };
          if ("parentId" in given) fields.parentId = ids.at(-1 - given.parentId) ?? ids[0];
          if ("editorId" in given) fields.editorId = users[given.editorId].id;
          const row = { ...stamped({}), authorId };
          const filter = fields.labels ? { labels: fields.labels[0] } : fields;
          const calls = {
            insert: (storage) => storage.posts.insert({ ...row, ...POST, ...fields }),
            update: (storage) => storage.posts.update(postId, fields),
            mark: (storage) => storage.marks.insert({ ...row, postId, name: null }),
            delete: (storage) => storage.posts.delete(postId, authorId),
            removeUser: (storage) => storage.users.remove(authorId),
            rollBack: (storage) =>
              storage.transaction(async () => {
                await storage.users.remove(authorId);
                return missing;
              }),
            list: (storage) =>
              storage.posts.list({ filter, order: "newest", after: postId, limit: 2, count: true }),
          };
          // If the author is gone, a row could violate two keys, and either may be reported.
          const isGone = !(await postgres.users.get(authorId)).ok;
          if (isGone && what === "mark") continue;
          if (isGone && what === "insert") for (const name in fields) delete fields[name];
          const result = await onBoth(calls[what]);
          if (what === "insert" && result.ok) ids.push(row.id);
        }
        for (const name of ["posts", "marks"]) {
          await onBoth((storage) =>
            storage[name].list({ filter: {}, order: "oldest", limit: 100 }),
          );
        }
        for (const { id } of users) await onBoth((storage) => storage.users.remove(id));
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 20 });
    expect([...kinds]).toEqual(
      expect.arrayContaining(["AlreadyTaken", "InvalidReference", "OwnerGone", "Missing"]),
    );
  });

  test.each([
    ["memory", memory],
    ["postgres", postgres],
  ])(
    "name the field that is taken, and a nested transaction lets the outer go on, on %s",
    async (_, storage) => {
      const user = aUser();
      await valueFrom(storage.users.add(user));
      const add = (price) =>
        storage.posts.insert({ ...stamped({}), ...POST, authorId: user.id, price });
      await storage.transaction(async () => {
        await valueFrom(add("1.50"));
        expect(await storage.transaction(() => add("1.5"))).toEqual(
          err({ kind: "AlreadyTaken", fields: ["price"] }),
        );
        await valueFrom(add("2"));
        return done;
      });
      const { items } = await valueFrom(
        storage.posts.list({ filter: { authorId: user.id }, order: "oldest", limit: 9 }),
      );
      expect(items.map(({ price }) => price)).toEqual(["1.50", "2"]);
    },
  );

  test("differ in that only PostgreSQL keeps an index on an expression", async () => {
    const user = aUser();
    await valueFrom(postgres.users.add(user));
    const add = (name) => postgres.marks.insert({ ...stamped({}), authorId: user.id, name });
    await valueFrom(add("a"));
    expect(await add("A")).toEqual(err({ kind: "AlreadyTaken", fields: [] }));
  });
});

test("a table in memory gives all its rows", () => {
  const table = createMemoryDatabase().table(defineTable("plain", stampColumns()));
  const rows = [stamped({}), stamped({})];
  for (const row of rows) table.insert(row);
  expect(table.all()).toEqual(rows);
});

test("a foreign key that would keep an account from being deleted is refused", () => {
  const orders = defineTable("orders", {
    ...stampColumns(),
    postId: id("post_id").references(() => posts.id),
  });
  expect(() => createMemoryDatabase().table(orders)).toThrow("orders_post_id_posts_id_fk");
});
