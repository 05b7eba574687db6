import { expect, test } from "vitest";
import { bodyOf, expectProblem, startService } from "../../support/service.ts";
import { confirm, mail, mailsOf, propose, putAddress } from "./support.ts";

const start = () => startService({ database: { kind: "memory" }, mail });

test("an unconfirmed address gets no word that the sender chose", async () => {
  const service = await start();
  const user = await service.signUp("Text of my choice");
  const mails = await mailsOf(service, () => bodyOf(putAddress(user, "ada@example.org"), 202));
  expect(mails).toHaveLength(1);
  expect(JSON.stringify(mails)).not.toContain("choice");
});

test("a mailbox gets ten codes, however it is spelled, and more only once it answers", async () => {
  const service = await start();
  const user = await service.signUp();
  const code = await propose(service, user, "ada@example.org");
  for (let n = 0; n < 9; n++)
    await propose(service, await service.signUp(), `Ada+${n}@example.org`);
  const other = await service.signUp();
  await expectProblem(putAddress(other, "ADA@example.org"), 429, "too_many_attempts");
  await bodyOf(confirm(user, code), 204);
  await bodyOf(confirm(other, await propose(service, other, "ADA@example.org")), 204);
});

test("one client has fifty addresses mailed, over all its accounts", async () => {
  const service = await start();
  for (let account = 0; account < 10; account++) {
    const user = await service.signUp();
    for (let n = 0; n < 5; n++) await propose(service, user, `${account}.${n}@example.org`);
  }
  await expectProblem(
    putAddress(await service.signUp(), "x@example.org"),
    429,
    "too_many_attempts",
  );
});
