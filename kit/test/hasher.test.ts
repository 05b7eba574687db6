import { hashSync } from "bcryptjs";
import { afterAll, expect, test } from "vitest";
import { openBcryptHasher } from "../src/auth/index.ts";
import { noMetrics } from "../src/runtime/index.ts";

const hasher = openBcryptHasher({ bcrypt_cost: 5, hashing_queue: 3 }, noMetrics, { add: afterAll });

const valueFrom = async (call) => {
  const result = await call;
  expect(result).toMatchObject({ ok: true });
  return result.value;
};

test("a weak hash is strengthened only by the right password", async () => {
  const weak = hashSync("password", 4);
  expect(await valueFrom(hasher.verify("wrong", weak))).toEqual({ matches: false });
  const { strongerHash } = await valueFrom(hasher.verify("password", weak));
  expect(strongerHash).toMatch(/^\$2b\$05\$/);
  expect(await valueFrom(hasher.verify("password", strongerHash))).toEqual({ matches: true });
});

test("an adopted password of over 72 bytes still works after its upgrade", async () => {
  const long = "p".repeat(80);
  const { strongerHash } = await valueFrom(
    hasher.verify(long, hashSync(long, 4).replace("2b", "2y")),
  );
  expect(await valueFrom(hasher.verify(long, strongerHash))).toEqual({ matches: true });
});

test.each([undefined, "not a hash"])("the hash %s matches nothing", async (hash) => {
  expect(await valueFrom(hasher.verify("not a hash", hash))).toEqual({ matches: false });
});

test("work beyond the queue's bound is refused", async () => {
  const results = await Promise.all(Array.from({ length: 5 }, () => hasher.hash("password")));
  expect(results.filter(({ ok }) => !ok)).toEqual(
    Array(2).fill({ ok: false, error: { kind: "HashingBusy" } }),
  );
});
