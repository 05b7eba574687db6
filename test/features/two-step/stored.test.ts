import { expect, test } from "vitest";
import { restoredCopyOf } from "../../support/backup.ts";
import { environmentFor, runCommand } from "../../support/command.ts";
import { databaseFor, migratedDatabase, query } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, twoInstances } from "../../support/service.ts";
import { codeOf, logInWith, turnOn } from "./support.ts";

const expectOneWinner = async (instances) => {
  const user = await turnOn(await instances[0].signUp());
  for (const otp of [codeOf(user.secret, 1), ...user.recoveryCodes.slice(0, 3)]) {
    const tries = [...instances, ...instances].map((service) => logInWith(service, user, otp));
    const statuses = (await Promise.all(tries)).map(({ status }) => status);
    expect(statuses.sort()).toEqual([200, 401, 401, 401]);
  }
};

test("of two instances that get a code at once, one accepts it", async () =>
  expectOneWinner(await twoInstances()));

test("in memory, of requests with the same code, one passes", async () => {
  const service = await startService({ database: await databaseFor("memory") });
  await expectOneWinner([service, service]);
});

test("a restore keeps the second step, whose recovery codes are stored only as digests", async () => {
  const old = await startService({ database: await migratedDatabase() });
  const user = await turnOn(await old.signUp());
  const [spent, left] = user.recoveryCodes;
  await bodyOf(logInWith(old, user, spent));
  const database = await restoredCopyOf(old.database);
  const stored = JSON.stringify(await query(database, "select * from authenticators"));
  expect(stored.replaceAll("-", "")).not.toContain(left.replaceAll("-", ""));

  const service = await startService({ database });
  await expectProblem(logInWith(service, user, spent), 401, "wrong_otp");
  for (const otp of [left, codeOf(user.secret, 1)]) await bodyOf(logInWith(service, user, otp));
});

test("`user reset-two-step` turns the second step off", async () => {
  const service = await startService({ database: await migratedDatabase() });
  const user = await turnOn(await service.signUp());
  const env = environmentFor(service.database);
  const { code, stdout } = await runCommand(["user", "reset-two-step", user.username], { env });
  expect([code, stdout]).toEqual([0, expect.stringContaining("The second step is off.")]);
  await bodyOf(logInWith(service, user));
});
