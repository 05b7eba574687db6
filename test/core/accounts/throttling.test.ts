import { describe, expect, test } from "vitest";
import { postForm, skipAhead } from "../../support/accounts.ts";
import { BACKENDS, databaseFor } from "../../support/database.ts";
import { bodyOf, clientOf, expectProblem, PASSWORD, startService } from "../../support/service.ts";

const from = (service, address) => clientOf(service.url, undefined, { "X-Forwarded-For": address });
const login = (client, username, password) =>
  client.api.login.$post({ json: { username, password } });

const statusesOf = async (count, send) => {
  const answers = await Promise.all(Array.from({ length: count }, (_, n) => send(n)));
  const statuses = {};
  for (const { status } of answers) statuses[status] = (statuses[status] ?? 0) + 1;
  return statuses;
};

describe.each(BACKENDS)("throttling on %s", (backend) => {
  const start = async (config = {}) =>
    startService({ database: await databaseFor(backend), ...config });

  test("ten failures stop an address, for a while, but not the owner elsewhere", async () => {
    const service = await start({ api: { trusted_proxies: ["127.0.0.0/8"] } });
    await service.signUp("victim");
    const stranger = from(service, "192.0.2.1");
    const guess = (n) => login(stranger, n % 2 ? "victim" : "VICTIM", "guess");
    expect(await statusesOf(25, guess)).toEqual({ 401: 10, 429: 15 });

    const refused = await login(stranger, "victim", PASSWORD);
    expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(800);
    await expectProblem(refused, 429, "too_many_attempts");
    await bodyOf(login(from(service, "192.0.2.2"), "victim", PASSWORD));
    skipAhead(901);
    await bodyOf(login(stranger, "victim", PASSWORD));
  });

  test("an untrusted X-Forwarded-For, or another route, gives no more guesses", async () => {
    const service = await start();
    const user = await service.signUp("victim");
    const guess = (n) => login(from(service, `192.0.2.${n}`), "victim", "guess");
    expect(await statusesOf(11, guess)).toEqual({ 401: 10, 429: 1 });
    const fields = { grant_type: "password", username: "victim", password: PASSWORD };
    expect(await bodyOf(postForm(service, "/oauth/token", fields), 429)).toHaveProperty("error");
    await expectProblem(
      user.api.v1.me.$delete({ json: { password: PASSWORD } }),
      429,
      "too_many_attempts",
    );
  });

  test("a success starts the count again, and simultaneous successes are no failures", async () => {
    const service = await start();
    await service.signUp("owner");
    for (const _ of [1, 2]) {
      expect(await statusesOf(9, () => login(service, "owner", "typo"))).toEqual({ 401: 9 });
      expect(await statusesOf(16, () => login(service, "owner", PASSWORD))).toEqual({ 200: 16 });
    }
  });

  const guessCode = (service) =>
    service.api.v1["password-reset"].$post({ json: { code: "guess", newPassword: PASSWORD } });

  test("an address gets ten guesses at reset codes", async () => {
    const service = await start();
    expect(await statusesOf(11, () => guessCode(service))).toEqual({ 400: 10, 429: 1 });
  });

  test("an address has one limit over all names and codes", async () => {
    const service = await start({ auth: { failures_per_address: 5 } });
    expect(await statusesOf(2, () => guessCode(service))).toEqual({ 400: 2 });
    const guessName = (n) => login(service, `name ${n}`, "guess");
    expect(await statusesOf(5, guessName)).toEqual({ 401: 3, 429: 2 });
  });
});
