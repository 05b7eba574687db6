import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { digestOf, done, err, ok, secondsFromNow } from "#kit/domain";
import { createTtlCache } from "#kit/runtime";
import { REPOSITORY_BACKENDS } from "../support/database.ts";
import { addUser, aUser, failure, useStorage, valueFrom } from "../support/storage.ts";

const refusal = err({ kind: "Refused" });

describe.each(REPOSITORY_BACKENDS)("a transaction on %s", (backend) => {
  const storage = useStorage(backend);
  const exists = async ({ id }) => (await storage.users.get(id)).ok;

  /** Writes to two repositories, and gives the way to see which of the writes stand. */
  const twoWrites = () => {
    const user = aUser();
    const key = digestOf(user.id);
    return {
      async write() {
        await valueFrom(storage.users.add(user));
        await valueFrom(storage.attempts.add(key, secondsFromNow(60)));
      },
      standing: async () => [await exists(user), !!(await valueFrom(storage.attempts.find(key)))],
    };
  };

  test.each([
    ["commits on a success", ok([1]), true],
    ["rolls back on a failure", refusal, false],
  ])("sees its own writes, and %s", async (_, outcome, isKept) => {
    const { write, standing } = twoWrites();
    const result = await storage.transaction(async () => {
      await write();
      expect(await standing()).toEqual([true, true]);
      return outcome;
    });
    expect([result, await standing()]).toEqual([outcome, [isKept, isKept]]);
  });

  test("rolls back on a throw, also the calls that were still under way", async () => {
    const [user, { write, standing }] = [aUser(), twoWrites()];
    const work = async () => {
      await write();
      await Promise.all([storage.users.add(user), Promise.reject(new Error("A bug"))]);
    };
    await expect(storage.transaction(work)).rejects.toThrow("A bug");
    expect([...(await standing()), await exists(user)]).toEqual([false, false, false]);
  });

  test("brings back what it changed and deleted, with all that went with that", async () => {
    const [changed, removed] = [await addUser(storage), await addUser(storage)];
    const code = digestOf(removed);
    await valueFrom(storage.users.setResetCode(removed, code, secondsFromNow(60)));
    const state = async () => [
      await storage.users.get(changed),
      await storage.users.findByResetCode(code),
    ];
    const before = await state();
    await storage.transaction(async () => {
      await valueFrom(storage.users.update(changed, { disabled: true }));
      await valueFrom(storage.users.remove(removed));
      expect(await state()).not.toEqual(before);
      return refusal;
    });
    expect(await state()).toEqual(before);
  });

  test("that is nested fails alone, even beside others, and goes with the outer one", async () => {
    for (const outcome of [done, refusal]) {
      const users = [aUser(), aUser(), aUser()];
      const adding = (user, result) =>
        storage.transaction(async () => {
          await valueFrom(storage.users.add(user));
          await setImmediate();
          return result;
        });
      await storage.transaction(async () => {
        const [first, second, third] = users;
        await Promise.all([adding(first, refusal), storage.users.add(second), adding(third, done)]);
        return outcome;
      });
      expect(await Promise.all(users.map(exists))).toEqual([false, outcome.ok, outcome.ok]);
    }
  });

  test("shows others nothing of what it rolls back, and undoes nothing of theirs", async () => {
    const [inside, outside] = [aUser(), aUser()];
    let isWritten = false;
    const rolledBack = storage.transaction(async () => {
      await valueFrom(storage.users.add(inside));
      isWritten = true;
      await expect.poll(() => others).toHaveLength(2);
      // In memory they wait for the transaction, and on PostgreSQL they don't.
      if (backend !== "memory") await Promise.all(others);
      return refusal;
    });
    const others = [];
    await expect.poll(() => isWritten).toBe(true);
    others.push(storage.users.get(inside.id), storage.users.add(outside));
    expect(await Promise.all([rolledBack, ...others])).toEqual([
      refusal,
      failure("UserNotFound"),
      done,
    ]);
    expect(await exists(outside)).toBe(true);
  });

  test("has no hold on work that outlives it", async () => {
    const user = aUser();
    let later = Promise.resolve();
    const ended = storage.transaction(async () => {
      await setImmediate();
      later = ended.then(() => storage.users.add(user));
      return refusal;
    });
    await ended;
    expect([await later, await exists(user)]).toEqual([done, true]);
  });

  test("leaves nothing in a cache that it has rolled back or outdated", async () => {
    const id = await addUser(storage);
    const { cached, invalidating } = createTtlCache(60_000);
    const [get, update] = [cached(storage.users.get), invalidating(storage.users.update)];
    const isDisabled = async () => (await valueFrom(get(id))).value.disabled;
    for (const outcome of [refusal, done]) {
      let [isWritten, read] = [false];
      const ended = storage.transaction(async () => {
        await valueFrom(update(id, { disabled: true }));
        expect(await isDisabled()).toBe(true);
        isWritten = true;
        await expect.poll(() => !!read).toBe(true);
        if (backend !== "memory") await read;
        return outcome;
      });
      await expect.poll(() => isWritten).toBe(true);
      read = isDisabled();
      await Promise.all([ended, read]);
      expect(await isDisabled()).toBe(outcome.ok);
    }
  });
});
