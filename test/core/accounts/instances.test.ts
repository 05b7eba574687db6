import { expect, test } from "vitest";
import { works } from "../../support/accounts.ts";
import { bodyOf, clientOf, expectProblem, PASSWORD, twoInstances } from "../../support/service.ts";

test("a logout on one instance reaches the other within 5 seconds", async () => {
  const [one, other] = await twoInstances();
  const user = await one.signUp();
  const elsewhere = clientOf(other.url, user.token);
  expect(await works(elsewhere)).toBe(true);
  await bodyOf(user.send("POST", "/v1/logout"), 204);
  await expect.poll(() => works(elsewhere), { timeout: 5000 }).toBe(false);
});

test("failures on both instances add up", async () => {
  const instances = await twoInstances();
  const { username } = await instances[0].signUp();
  const login = (n, password) => instances[n % 2].api.login.$post({ json: { username, password } });
  for (let n = 0; n < 10; n += 1) await bodyOf(login(n, "guess"), 401);
  for (const n of [0, 1]) await expectProblem(login(n, PASSWORD), 429, "too_many_attempts");
});
