import { describe, expect, test, vi } from "vitest";
import { done, err } from "#kit/domain";
import { signUp } from "../../../src/domain/outside-login/signup.ts";
import { memoryOutside } from "../../../src/infrastructure/memory/outside-login/storage.ts";
import { postgresOutside } from "../../../src/infrastructure/postgres/outside-login/storage.ts";
import { BACKENDS } from "../../support/database.ts";
import { useStorage, valueFrom } from "../../support/storage.ts";

describe.each(BACKENDS)("a user whom a provider vouches for, on %s", (backend) => {
  const storage = useStorage(backend, backend === "memory" ? memoryOutside : postgresOutside);
  const person = (subject) => ({ provider: "p", issuer: "i", subject });

  test("is set up once, even if they come twice at once", async () => {
    const onNewUser = vi.fn(async () => done);
    const come = () => valueFrom(signUp({ ...storage, onNewUser }, person("1"), "twice"));
    const [first, second] = await Promise.all([come(), come()]);
    expect([second, onNewUser.mock.calls]).toEqual([first, [[first]]]);
  });

  test("is rolled back with their identity if the set-up fails", async () => {
    const refusal = err({ kind: "Refused" });
    const parts = { ...storage, onNewUser: async () => refusal };
    expect(await signUp(parts, person("2"), "refused")).toEqual(refusal);
    expect(await valueFrom(storage.users.findByName("refused"))).toBeUndefined();
    expect(await valueFrom(storage.identities.findUser(person("2")))).toBeUndefined();
  });
});
