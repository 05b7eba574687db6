import { describe, expect, test, vi } from "vitest";
import { works } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import { ask, confirm, mail, mailsOf, propose, resetBy, withAddress } from "./support.ts";

const changePassword = (user) =>
  user.send("POST", "/v1/me/password", {
    json: { currentPassword: PASSWORD, newPassword: PASSWORD },
  });

describe.each(BACKENDS)("changes to an account with an address on %s", (backend) => {
  const service = useService(backend, { mail });
  const noticesOf = async (request) =>
    (await mailsOf(service, () => bodyOf(request(), 204))).map(
      ({ to, subject }) => `${to} ${subject}`,
    );

  test("a first address, or the same one again, ends no login and tells nobody", async () => {
    const user = await service.signUp();
    const other = await service.logIn(user.username);
    for (const _ of [1, 2]) {
      const code = await propose(service, user);
      expect(await noticesOf(() => confirm(user, code))).toEqual([]);
    }
    expect(await works(other)).toBe(true);
  });

  test.each([
    ["changing", /^ada@example.org .+has replaced this one$/],
    ["removing", /^ada@example.org .+was removed$/],
  ])(
    "%s the address ends the other logins, and tells the former address",
    async (change, notice) => {
      const user = await withAddress(service);
      const other = await service.logIn(user.username);
      const code = await propose(service, user, "new@example.org");
      expect(await works(other)).toBe(true);
      const request = () =>
        change === "changing" ? confirm(user, code) : user.send("DELETE", "/v1/me/email");
      expect(await noticesOf(request)).toEqual([expect.stringMatching(notice)]);
      expect([await works(user), await works(other)]).toEqual([true, false]);
    },
  );

  test("a password sent with a removal must be right", async () => {
    const user = await withAddress(service);
    const remove = (password) => user.send("DELETE", "/v1/me/email", { json: { password } });
    await expectProblem(remove("wrong"), 403, "wrong_password");
    await bodyOf(remove(PASSWORD), 204);
  });

  test("a new password is announced five times at most, which stops no other mail", async () => {
    const user = await withAddress(service);
    const code = await ask(service, user, "reset");
    const notices = await noticesOf(() => resetBy(service, code));
    const again = await service.logIn(user.username);
    for (let n = 0; n < 6; n += 1) notices.push(...(await noticesOf(() => changePassword(again))));
    expect(notices).toEqual(Array(5).fill(expect.stringMatching(/a new password was set$/)));
    expect(await ask(service, user, "login")).toMatch(/^\w{4}-/);
    expect(await noticesOf(() => again.send("DELETE", "/v1/me/email"))).toHaveLength(1);
  });

  test("a mailed reset code that a recovery overtakes sets no password", async () => {
    const user = await withAddress(service);
    const code = await ask(service, user, "reset");
    const { mailStore, accounts } = service.dependencies;
    const { spend } = mailStore;
    vi.spyOn(mailStore, "spend").mockImplementationOnce(async (key) => {
      const spent = await spend(key);
      await accounts.recover(user.id);
      return spent;
    });
    await expectProblem(resetBy(service, code), 400, "invalid_reset_code");
  });
});
