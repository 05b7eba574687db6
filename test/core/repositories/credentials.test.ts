import { pino } from "pino";
import { describe, expect, test, vi } from "vitest";
import { newId, now, secondsFromNow } from "#kit/domain";
import { createTtlCache, startSweeping } from "#kit/runtime";
import { newPersonalToken } from "../../../src/domain/accounts/personal-token.ts";
import { cleanupOf } from "../../../src/domain/storage.ts";
import { withRevocationCache } from "../../../src/infrastructure/auth/revocation-cache.ts";
import { skipAhead } from "../../support/accounts.ts";
import { REPOSITORY_BACKENDS } from "../../support/database.ts";
import { addUser, failure, useStorage, valueFrom } from "../../support/storage.ts";

const aLogin = (userId, fields = {}) => ({
  id: newId(),
  value: {
    ...{ userId, address: "::1", userAgent: "", refresh: null },
    ...{ createdAt: now(), expiresAt: secondsFromNow(60), ...fields },
  },
});

describe.each(REPOSITORY_BACKENDS)("logins, tokens and attempts on %s", (backend) => {
  const storage = useStorage(backend);

  test("a login isn't stored if the password changed, or the user was disabled, meanwhile", async () => {
    const [user, disabled] = [await addUser(storage), await addUser(storage, { disabled: true })];
    expect(await valueFrom(storage.logins.add(aLogin(user), "an older hash"))).toBe(false);
    expect(await valueFrom(storage.logins.add(aLogin(disabled), "hash"))).toBe(false);
    expect(await valueFrom(storage.logins.list(user, { limit: 1 }))).toEqual([]);
  });

  test("a refresh token is renewed by only one of several", async () => {
    const login = aLogin(await addUser(storage), { refresh: { family: "f", current: "first" } });
    await storage.logins.add(login, "hash");
    const next = {
      id: login.id,
      value: { ...login.value, refresh: { family: "f", current: "next" } },
    };
    const renewed = await Promise.all(
      [1, 2, 3].map(() => valueFrom(storage.logins.renew(next, "first"))),
    );
    expect(renewed.sort()).toEqual([false, false, true]);
    expect(await valueFrom(storage.logins.findByFamily("f"))).toEqual(next);
  });

  test("attempts are counted exactly, and anew once their window is over", async () => {
    const add = () => valueFrom(storage.attempts.add("key", secondsFromNow(60)));
    const tallies = await Promise.all([add(), add(), add()]);
    expect(tallies.map(({ count }) => count).sort()).toEqual([1, 2, 3]);
    skipAhead(61);
    expect(await valueFrom(storage.attempts.find("key"))).toBeUndefined();
    expect(await add()).toEqual({ count: 1, expiresAt: secondsFromNow(60) });
  });

  test("the cleanup deletes what has expired, and nothing else", async () => {
    const userId = await addUser(storage);
    const [short, long] = [secondsFromNow(10), secondsFromNow(100)];
    const logins = [short, long].map((expiresAt) => aLogin(userId, { expiresAt }));
    const tokens = [short, long, null].map(
      (expiresAt) => newPersonalToken({ userId, name: "n", scope: "read", expiresAt }).token,
    );
    for (const login of logins) await storage.logins.add(login, "hash");
    for (const token of tokens) await storage.personalTokens.add(token);
    await storage.attempts.add("short", short);
    await storage.users.setResetCode(userId, "short", short);

    skipAhead(50);
    await startSweeping(cleanupOf(storage), pino({ level: "silent" }))();
    // With the clock set back, any row that the cleanup missed would be found again.
    vi.useRealTimers();
    expect(await valueFrom(storage.logins.list(userId, { limit: 9 }))).toEqual(logins.slice(1));
    expect(await valueFrom(storage.personalTokens.list(userId, { limit: 9 }))).toEqual(
      tokens.slice(1),
    );
    expect(await valueFrom(storage.attempts.find("short"))).toBeUndefined();
    expect(await valueFrom(storage.users.findByResetCode("short"))).toBeUndefined();
  });

  test("the cache asks once about a login, and again as soon as it is removed", async () => {
    const user = await addUser(storage);
    const login = aLogin(user);
    await storage.logins.add(login, "hash");
    const roleOf = vi.fn(storage.logins.roleOf);
    const { logins } = withRevocationCache(
      { ...storage, logins: { ...storage.logins, roleOf } },
      createTtlCache(3000),
    );
    const ask = () => valueFrom(logins.roleOf(user, login.id));

    expect(await Promise.all([ask(), ask()])).toEqual(["user", "user"]);
    expect(roleOf).toHaveBeenCalledTimes(1);
    expect(await logins.remove(newId(), login.id)).toEqual(failure("LoginNotFound"));
    await valueFrom(logins.remove(user, login.id));
    expect(await ask()).toBeUndefined();
  });
});
