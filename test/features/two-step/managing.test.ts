import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { NO_PASSWORD } from "../../../src/domain/accounts/password.ts";
import { skipAhead } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, clientOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import { aUser, valueFrom } from "../../support/storage.ts";
import { begin, codeOf, confirm, logInWith, stateOf, turnOff, turnOn } from "./support.ts";

describe.each(BACKENDS)("managing the second step on %s", (backend) => {
  const service = useService(backend);

  test("only the login that asked can confirm a secret, and not for long", async () => {
    const user = await service.signUp();
    await expectProblem(begin(user, { password: "not this one" }), 403, "wrong_password");
    const { secret } = await bodyOf(begin(user));
    const other = await service.logIn(user.username);
    await expectProblem(confirm(other, codeOf(secret)), 409, "nothing_to_confirm");
    await expectProblem(confirm(user, "wrong"), 403, "wrong_otp");
    skipAhead(901);
    await expectProblem(confirm(user, codeOf(secret)), 409, "nothing_to_confirm");
    expect(await stateOf(user)).toEqual({ enabled: false, recoveryCodesLeft: 0, isRescue: false });
  });

  test("the old secret and codes stay until a new one is confirmed", async () => {
    const user = await turnOn(await service.signUp());
    const [first, second, third] = user.recoveryCodes;
    await expectProblem(begin(user), 403, "otp_required");
    const { secret } = await bodyOf(begin(user, { otp: first }));
    await expectProblem(logInWith(service, user, codeOf(secret, 1)), 401, "wrong_otp");
    for (const otp of [second, codeOf(user.secret, 1)]) await bodyOf(logInWith(service, user, otp));

    const { recoveryCodes } = await bodyOf(confirm(user, codeOf(secret)));
    expect(new Set(recoveryCodes).size).toBe(10);
    await expectProblem(confirm(user, codeOf(secret)), 409, "nothing_to_confirm");
    skipAhead(60);
    for (const otp of [third, codeOf(user.secret)]) {
      await expectProblem(logInWith(service, user, otp), 401, "wrong_otp");
    }
    await bodyOf(logInWith(service, user, codeOf(secret)));
  });

  test("turning it off takes a code", async () => {
    const user = await turnOn(await service.signUp());
    await expectProblem(turnOff(user), 403, "otp_required");
    await expectProblem(turnOff(user, "wrong"), 403, "wrong_otp");
    await bodyOf(turnOff(user, codeOf(user.secret, 1)), 204);
    await bodyOf(logInWith(service, user));
  });

  test("deleting the account deletes its authenticator", async () => {
    const user = await turnOn(await service.signUp());
    const json = { password: PASSWORD, otp: user.recoveryCodes[0] };
    await bodyOf(user.send("DELETE", "/v1/me", { json }), 204);
    expect(await valueFrom(service.dependencies.authenticators.find(user.id))).toBeUndefined();
  });

  test("an account without a password turns it on just after logging in", async () => {
    const { users, sessions } = service.dependencies;
    const user = aUser({ name: randomUUID(), passwordHash: NO_PASSWORD });
    await valueFrom(users.add(user));
    const origin = { address: "127.0.0.1", userAgent: "" };
    const client = clientOf(
      service.url,
      (await valueFrom(sessions.grantTo({ user }, origin))).accessToken,
    );
    const { secret } = await bodyOf(begin(client, { password: undefined }));
    await bodyOf(confirm(client, codeOf(secret)));
    expect(await sessions.grantTo({ user }, origin)).toMatchObject({
      error: { kind: "OtpRequired" },
    });
    skipAhead(301);
    const late = begin(client, { password: undefined, otp: codeOf(secret) });
    await expectProblem(late, 403, "recent_login_needed");
  });
});
