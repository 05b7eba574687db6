import { generateDrizzleJson, generateMigration } from "drizzle-kit/api";
import { sql } from "drizzle-orm";
import { integer, text } from "drizzle-orm/pg-core";
import { beforeAll, describe, expect, test } from "vitest";
import { err, newId, stamped } from "#kit/domain";
import { defineTable, prepare, preparedTable, stampColumns } from "#kit/postgres";
import { query } from "../support/database.ts";
import { useStorage } from "../support/storage.ts";

const NUMBERED = Array.from({ length: 7 }, (_, n) => `n${n}`);
let tickets = 0;

const things = defineTable("things", {
  ...stampColumns(),
  ...Object.fromEntries(NUMBERED.map((name) => [name, integer(name)])),
  ticket: integer("ticket").$defaultFn(() => ++tickets),
  editor: text("editor").$onUpdate(() => sql`current_user`),
});

describe("prepared statements", () => {
  const storage = useStorage("postgres", ({ db }) => ({ db, things: preparedTable(db, things) }));

  beforeAll(async () => {
    const script = await generateMigration(
      generateDrizzleJson({}),
      generateDrizzleJson({ things }),
    );
    await query(storage.database, script.join("\n"));
  });

  const add = async (fields = {}) => (await storage.things.insert(stamped(fields)))[0];

  test("call a column's functions anew for each row", async () => {
    const old = "2001-01-01T00:00:00.000Z";
    const [first, second] = [await add(), await add()];
    expect([second.ticket - first.ticket, first.editor]).toEqual([1, storage.database.user]);
    for (const { id } of [first, second]) {
      await query(storage.database, `update things set updated_at = '${old}'`);
      const before = new Date().toISOString();
      const [changed] = await storage.things.update({ id }, { n0: 1, n1: undefined });
      expect([changed.updatedAt >= before, changed.n0, changed.n1]).toEqual([true, 1, null]);
    }
  });

  test("never take a missing value in a key for no condition", async () => {
    const { id } = await add();
    const failure = (call) =>
      Promise.resolve()
        .then(call)
        .catch(({ code, message }) => code ?? message);
    expect(await failure(() => storage.things.delete({ id, n0: undefined }))).toBe(
      "UNDEFINED_VALUE",
    );
    expect(await failure(() => storage.things.delete({}))).toContain("would select every row");
    expect(await storage.things.select({ id })).toHaveLength(1);
  });

  test("are bounded in number, whatever fields the clients send", async () => {
    const { id } = await add();
    const table = preparedTable(storage.db, things);
    await storage.transaction(async () => {
      for (let set = 1; set < 2 ** NUMBERED.length; set += 1) {
        const fields = NUMBERED.filter((_, n) => set & (1 << n));
        const changes = Object.fromEntries(fields.map((name) => [name, set]));
        expect(await table.update({ id }, changes)).toMatchObject([changes]);
      }
      const updates = sql`select from pg_prepared_statements where statement like 'update "things"%'`;
      expect(await storage.db.execute(updates)).toHaveLength(100);
      return err({ kind: "Undone" });
    });
  });

  test("that are batched share a round trip, and each gets its own answer", async () => {
    const read = prepare(
      storage.db,
      sql`select ${sql.placeholder("n")}::int as n, txid_current()::text as transaction`,
      { batched: true },
    );
    const numbers = Array.from({ length: 17 }, (_, n) => n);
    const rows = (await Promise.all(numbers.map((n) => read({ n })))).flat();
    expect(rows.map(({ n }) => n)).toEqual(numbers);
    expect(new Set(rows.map(({ transaction }) => transaction)).size).toBe(2);
  });

  test("that are batched fail alone for a bad value", async () => {
    const { id } = await add();
    const ids = [id, "no uuid", newId(), id];
    const outcomes = await Promise.allSettled(ids.map((id) => storage.things.select({ id })));
    expect(outcomes.map(({ value, reason }) => value?.length ?? reason.code)).toEqual([
      1,
      "22P02",
      0,
      1,
    ]);
  });

  test("that are batched stay within their caller's transaction, and keep others out", async () => {
    const row = stamped({});
    const count = async () => (await storage.things.select({ id: row.id })).length;
    let askOutside = () => {};
    const outside = new Promise((resolve) => {
      askOutside = resolve;
    }).then(() => Promise.all([count(), count()]));
    await storage.transaction(async () => {
      await storage.things.insert(row);
      askOutside();
      expect(await Promise.all([count(), count(), outside])).toEqual([1, 1, [0, 0]]);
      return err({ kind: "Undone" });
    });
  });
});
