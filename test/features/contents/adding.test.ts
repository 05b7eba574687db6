import { describe, expect, test } from "vitest";
import { done, err } from "#kit/domain";
import { newContent } from "../../../src/domain/contents/content.ts";
import { migratedDatabase, query } from "../../support/database.ts";
import { bodyOf, expectProblem, startService } from "../../support/service.ts";
import { addUser, useStorage, valueFrom } from "../../support/storage.ts";
import { groupOf, remove, setRole, signUpMany, within } from "../groups/support.ts";
import { untilBlocked, withLibrariesLocked } from "./locking.ts";
import { contentsOn } from "./storage.ts";
import { create } from "./support.ts";

const add = (client, message) => client.send("POST", "/v1/contents", { json: { message } });

test("a waiting add is not stored once its right is gone, and those beside it are", async () => {
  const database = { ...(await migratedDatabase()), statement_timeout_seconds: 20 };
  const service = await startService({ database });
  const [owner, removed, demoted, loggedOut] = await signUpMany(service, 4);
  const losers = [removed, demoted, loggedOut];
  const id = await groupOf(owner, ...losers.map((user) => [user, "editor"]));
  await bodyOf(add(within(owner, id), "kept"), 201);

  const answers = [];
  await withLibrariesLocked(database, async () => {
    answers.push(add(within(owner, id), "kept"));
    await untilBlocked(database);
    answers.push(...losers.map((user) => add(within(user, id), "lost")));
    answers.push(add(within(owner, id), "kept"));
    // Once these reads are answered, the adds that were sent before them have passed the guard.
    for (const user of losers) await bodyOf(within(user, id).send("GET", "/v1/contents"));
    await bodyOf(remove(owner, id, removed), 204);
    await bodyOf(setRole(owner, id, demoted, "reader"));
    await bodyOf(loggedOut.send("POST", "/v1/logout"), 204);
  });
  await bodyOf(answers[0], 201);
  await expectProblem(answers[1], 404, "group_not_found");
  await expectProblem(answers[2], 403, "forbidden");
  await expectProblem(answers[3], 401, "invalid_token");
  await bodyOf(answers[4], 201);
  expect(await query(database, "select message from contents")).toEqual(
    Array(3).fill({ message: "kept" }),
  );
});

test("adds that have waited three statement timeouts are refused without a statement", async () => {
  const database = { ...(await migratedDatabase()), statement_timeout_seconds: 0.5 };
  const service = await startService({ database });
  const user = await service.signUp();
  await create(user, "first");
  await query(
    database,
    `create sequence statements;
    create function tally() returns trigger language plpgsql as
      $$ begin perform nextval('statements'); return null; end $$;
    create trigger tally before insert on contents execute function tally()`,
  );
  await withLibrariesLocked(database, async () => {
    // A batch holds two of these, so storing all twenty would take ten statements.
    const draft = { message: "x".repeat(90_000), tags: [] };
    const outcomes = await Promise.all(
      Array.from({ length: 20 }, () =>
        service.dependencies.contents.add(user.id, newContent(draft)),
      ),
    );
    expect(outcomes).toEqual(Array(20).fill({ ok: false, error: { kind: "StorageTimedOut" } }));
  });
  const [{ sent }] = await query(database, "select last_value::int as sent from statements");
  expect(sent).toBeLessThanOrEqual(4);
});

describe("adds that arrive together", () => {
  const storage = useStorage("postgres", contentsOn);
  const addAll = (owner, messages) =>
    messages.map((message) => storage.contents.add(owner, newContent({ message, tags: ["t"] })));
  const select = (what, owner) =>
    query(storage.database, `select ${what} where user_id = '${owner}'`);

  test("share one commit, after that of the first", async () => {
    const owner = await addUser(storage);
    await Promise.all(addAll(owner, Array(20).fill("m")).map(valueFrom));
    expect(await select("distinct xmin::text from contents", owner)).toHaveLength(2);
    expect(await select("count from tags", owner)).toEqual([{ count: 20 }]);
  });

  test("are stored although one of them fails", async () => {
    const owner = await addUser(storage);
    await query(storage.database, "alter table contents add check (message <> 'bad')");
    const outcomes = await Promise.allSettled(addAll(owner, ["a", "b", "bad", "c"]));
    expect(outcomes.map(({ value, reason }) => value ?? reason.message)).toEqual([
      done,
      done,
      expect.stringContaining("violates check constraint"),
      done,
    ]);
    expect(await select("count from tags", owner)).toEqual([{ count: 3 }]);
  });
});

describe("an add within a transaction", () => {
  const storage = useStorage("postgres", contentsOn);
  const prepare = async () => {
    const owner = await addUser(storage);
    const store = (message) => storage.contents.add(owner, newContent({ message, tags: [] }));
    const stored = () =>
      query(storage.database, `select message from contents where user_id = '${owner}' order by 1`);
    const rollingBack = (work) =>
      storage.transaction(() => valueFrom(work()).then(() => err({ kind: "Refused" })));
    return { store, stored, rollingBack };
  };

  test("is rolled back with it, though another add was under way", async () => {
    const { store, stored, rollingBack } = await prepare();
    await valueFrom(store("first"));
    const calls = [];
    await withLibrariesLocked(storage.database, async () => {
      calls.push(store("outside"));
      await untilBlocked(storage.database);
      const begun = new Promise((resolve) => {
        calls.push(
          rollingBack(() => {
            resolve();
            return store("inside");
          }),
        );
      });
      await begun;
    });
    expect(await Promise.all(calls)).toEqual([done, err({ kind: "Refused" })]);
    expect(await stored()).toEqual([{ message: "first" }, { message: "outside" }]);
  });

  test("doesn't roll back an add that arrived from outside meanwhile", async () => {
    const { store, stored, rollingBack } = await prepare();
    await valueFrom(store("first"));
    const calls = [];
    await withLibrariesLocked(storage.database, async () => {
      calls.push(rollingBack(() => store("inside")));
      await untilBlocked(storage.database);
      calls.push(store("outside"));
    });
    expect(await Promise.all(calls)).toEqual([err({ kind: "Refused" }), done]);
    expect(await stored()).toEqual([{ message: "first" }, { message: "outside" }]);
  });
});
