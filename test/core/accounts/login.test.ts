import { decodeJwt, decodeProtectedHeader } from "jose";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";

describe.each(BACKENDS)("logging in on %s", (backend) => {
  const service = useService(backend);
  const login = (username, password = PASSWORD) =>
    service.api.login.$post({ json: { username, password } });

  test("gives a 24-hour JWT, for a name in any letter case", async () => {
    const { id } = await service.signUp("Zoë");
    const token = await bodyOf(login("ZOË"));
    const { sub, exp, iat } = decodeJwt(token);
    expect([sub, exp - iat]).toEqual([id, 86_400]);
    expect(decodeProtectedHeader(token)).toMatchObject({ alg: "ES256", kid: expect.any(String) });
  });

  test("a wrong name and a wrong password get the same answer", async () => {
    const { username } = await service.signUp();
    const wrongName = await expectProblem(login("nobody"), 401, "wrong_credentials");
    expect(await bodyOf(login(username, "wrong"), 401)).toEqual(wrongName);
  });

  test("a password isn't cut at 72 bytes", async () => {
    const user = await service.signUp();
    const json = { currentPassword: PASSWORD, newPassword: "p".repeat(72) };
    await bodyOf(user.api.v1.me.password.$post({ json }), 204);
    await expectProblem(login(user.username, "p".repeat(73)), 401, "wrong_credentials");
  });
});
