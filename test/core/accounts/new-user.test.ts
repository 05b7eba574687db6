import { describe, expect, test } from "vitest";
import { digestOf, err, newId, ok, secondsFromNow } from "#kit/domain";
import { createAccounts } from "../../../src/domain/accounts/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { failure, useStorage, valueFrom } from "../../support/storage.ts";

describe.each(BACKENDS)("`onNewUser` on %s", (backend) => {
  const storage = useStorage(backend);

  /** Makes a user, whose set-up stores a row elsewhere and then ends in `outcome`. */
  const create = async (username, outcome) => {
    const key = digestOf(newId());
    const accounts = createAccounts({
      storage,
      transaction: storage.transaction,
      policy: { passwords: true },
      hasher: { hash: async () => ok("hash") },
      async onNewUser({ id }, signup) {
        expect([(await storage.users.get(id)).ok, signup.username]).toEqual([true, username]);
        await storage.attempts.add(key, secondsFromNow(60));
        return outcome;
      },
    });
    return {
      result: await accounts.create({ username, password: "" }, "user"),
      hasUser: !!(await valueFrom(storage.users.findByName(username))),
      hasRow: !!(await valueFrom(storage.attempts.find(key))),
    };
  };

  test("stores its rows with the user", async () => {
    expect(await create("first", ok())).toMatchObject({ hasUser: true, hasRow: true });
  });

  test("doesn't run for a name that is taken", async () => {
    await create("taken", ok());
    expect(await create("taken", ok())).toMatchObject({
      result: failure("DuplicateUserName"),
      hasRow: false,
    });
  });

  test("rolls the new user back if it fails", async () => {
    const result = err({ kind: "Refused" });
    expect(await create("second", result)).toEqual({ result, hasUser: false, hasRow: false });
  });
});
