import { decodeJwt } from "jose";
import { describe, expect, test } from "vitest";
import { signUpAdmin } from "../../support/accounts.ts";
import { BACKENDS, databaseFor } from "../../support/database.ts";
import {
  bodyOf,
  expectProblem,
  PASSWORD,
  startService,
  useService,
} from "../../support/service.ts";

// Only this file needs POST /register. A project that drops the route deletes the file.

const registerAt = (service, username, password = PASSWORD) =>
  service.api.register.$post({ json: { username, password } });

describe.each(BACKENDS)("registration on %s", (backend) => {
  const service = useService(backend);
  const start = async (auth = {}) => startService({ database: await databaseFor(backend), auth });
  const register = (username, password?) => registerAt(service, username, password);
  const login = (username, password = PASSWORD) =>
    service.api.login.$post({ json: { username, password } });

  test("gives a UUID, which is that of whoever then logs in", async () => {
    const id = await bodyOf(register("Zoë", "password"));
    expect(id).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
    expect(decodeJwt(await bodyOf(login("Zoë", "password"))).sub).toBe(id);
  });

  test("a taken name is a 403, in any letter case", async () => {
    await bodyOf(register("taken"));
    await expectProblem(register("TAKEN"), 403, "username_taken");
  });

  test("a name that only looks like a taken one is a 403", async () => {
    await bodyOf(register("look alike\u200B"));
    const names = [
      "look alike",
      " look alike",
      "look alike\n",
      "look\u00A0alike",
      "lo\u00ADok alike",
    ];
    for (const name of [...names, "ｌｏｏｋ　ａｌｉｋｅ", "look alike\u202E", "look alike\u3164"]) {
      await expectProblem(register(name), 403, "username_taken");
    }
    await bodyOf(register("lookalike"));
  });

  test.each([
    ["twin", "twin"],
    ["pair ", " pair"],
  ])("of simultaneous registrations of %j and %j, one succeeds", async (one, other) => {
    const answers = await Promise.all([register(one), register(other)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 403]);
  });

  test("names and passwords at their limits work", async () => {
    const [username, password] = ["😀".repeat(128), "é".repeat(36)];
    await bodyOf(register(username, password));
    await bodyOf(login(username, password));
  });

  test.each([
    ["username", "n".repeat(129), PASSWORD],
    ["username", "  ", PASSWORD],
    ["username", "\u200B\u3164", PASSWORD],
    ["password", "name", "😀".repeat(7)],
    ["password", "name", `${"é".repeat(36)}x`],
  ])("a %s past a limit is refused", async (path, username, password) => {
    const { errors } = await expectProblem(register(username, password), 400, "invalid_request");
    expect(errors).toEqual([{ path, message: expect.any(String) }]);
  });

  test("once closed, leaves it to an admin to add users", async () => {
    const closed = await start({ registration: "closed" });
    await expectProblem(registerAt(closed, "invited"), 403, "registration_closed");
    const json = { username: "invited", password: PASSWORD };
    await bodyOf((await signUpAdmin(closed)).api.v1.admin.users.$post({ json }), 201);
  });

  test("has a limit for each hour", async () => {
    const strict = await start({ registrations_per_hour: 2 });
    const answers = await Promise.all(["a", "b", "c"].map((name) => registerAt(strict, name)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 429]);
  });

  test("lets 200 users from localhost in on the defaults", async () => {
    const fresh = await start();
    await Promise.all(
      Array.from({ length: 10 }, async (_, client) => {
        for (let n = 0; n < 20; n += 1) {
          await bodyOf(registerAt(fresh, `user ${client}.${n}`));
          await fresh.logIn(`user ${client}.${n}`);
        }
      }),
    );
  });
});
