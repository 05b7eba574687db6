import { decodeJwt, decodeProtectedHeader } from "jose";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";

describe.each(BACKENDS)("registration and login on %s", (backend) => {
  const service = useService(backend);
  const register = (username, password = PASSWORD) =>
    service.api.register.$post({ json: { username, password } });
  const login = (username, password = PASSWORD) =>
    service.api.login.$post({ json: { username, password } });

  test("registering gives a UUID, and logging in a 24-hour JWT for it", async () => {
    const id = await bodyOf(register("Zoë", "password"));
    expect(id).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
    const token = await bodyOf(login("ZOË", "password"));
    const { sub, exp, iat } = decodeJwt(token);
    expect([sub, exp - iat]).toEqual([id, 86_400]);
    expect(decodeProtectedHeader(token)).toMatchObject({ alg: "ES256", kid: expect.any(String) });
  });

  test("a taken name is a 403, in any letter case", async () => {
    await bodyOf(register("taken"));
    await expectProblem(register("TAKEN"), 403, "username_taken");
  });

  test("so is one that only looks the same, whichever came first", async () => {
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
    const answers = await Promise.all([register("pair "), register(" pair")]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 403]);
  });

  test("of two simultaneous registrations of a name, one succeeds", async () => {
    const answers = await Promise.all([register("twin"), register("twin")]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 403]);
  });

  test("a wrong name and a wrong password get the same answer", async () => {
    const { username } = await service.signUp();
    const wrongName = await expectProblem(login("nobody"), 401, "wrong_credentials");
    expect(await bodyOf(login(username, "wrong"), 401)).toEqual(wrongName);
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

  test("a password isn't cut at 72 bytes when logging in", async () => {
    await bodyOf(register("long", "p".repeat(72)));
    await expectProblem(login("long", "p".repeat(73)), 401, "wrong_credentials");
  });
});
