import { describe, expect, test } from "vitest";
import { secondsFromNow } from "#kit/domain";
import { REPOSITORY_BACKENDS } from "../../support/database.ts";
import { addUser, aUser, failure, useStorage, valueFrom } from "../../support/storage.ts";

describe.each(REPOSITORY_BACKENDS)("the user repository on %s", (backend) => {
  const storage = useStorage(backend);

  test("finds a user by name in any letter case, and nobody else", async () => {
    const user = aUser({ name: "Éva" });
    await valueFrom(storage.users.add(user));
    const found = await valueFrom(storage.users.findByName("e\u0301VA"));
    expect(found).toMatchObject(user);
    // #region tagger
    expect(found).toEqual(user);
    // #endregion
    expect(await valueFrom(storage.users.findByName("Eva"))).toBeUndefined();
  });

  test("gives a name to only one of several who ask at once", async () => {
    const names = ["same", "Same", "SAME", "same"];
    const results = await Promise.all(names.map((name) => storage.users.add(aUser({ name }))));
    expect(results.filter(({ ok }) => !ok)).toEqual(Array(3).fill(failure("DuplicateUserName")));
  });

  test("keeps one of two admins who remove each other at once", async () => {
    const [one, other] = [
      await addUser(storage, { role: "admin" }),
      await addUser(storage, { role: "admin" }),
    ];
    await addUser(storage, { role: "admin", disabled: true });
    const results = await Promise.all([
      storage.users.remove(one),
      storage.users.update(other, { role: "user" }),
    ]);
    expect(results.filter(({ ok }) => !ok)).toEqual([failure("LastAdmin")]);
  });

  test("lets a reset code be spent once, also by several at once", async () => {
    await storage.users.setResetCode(await addUser(storage), "code", secondsFromNow(60));
    const spent = await Promise.all(
      [1, 2, 3].map(() => valueFrom(storage.users.resetPassword("code", "new"))),
    );
    expect(spent.sort()).toEqual([false, false, true]);
  });

  test("upgrades a hash only if it hasn't changed meanwhile", async () => {
    const id = await addUser(storage, { name: "upgraded", passwordHash: "weak" });
    await storage.users.upgradeHash(id, "weak", "strong");
    await storage.users.upgradeHash(id, "weak", "late");
    const user = await valueFrom(storage.users.findByName("upgraded"));
    expect(user.value.passwordHash).toBe("strong");
  });
});
