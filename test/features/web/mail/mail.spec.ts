import { expect } from "@playwright/test";
import { codeIn, listenForMail } from "../../mail/smtp-server.ts";
import {
  test as base,
  button,
  expectAccessible,
  goToPage,
  logIn,
  logOut,
  openTestService,
  PASSWORD,
} from "../fixtures.ts";

const test = base.extend({
  smtp: [
    async ({ browserName: _ }, use) => {
      const smtp = await listenForMail();
      await use(smtp);
      await smtp.close();
    },
    { scope: "worker" },
  ],
  serviceUrl: [
    async ({ smtp }, use) => {
      const service = await openTestService({
        mail: { url: `smtp://127.0.0.1:${smtp.port}`, from: "accounts@example.org" },
      });
      await use(await service.listen());
      await service.close();
    },
    { scope: "worker" },
  ],
});

test("confirm an address, log in by a code, and reset the password", async ({
  page,
  user,
  smtp,
}) => {
  const enterCode = async (label) => {
    await expect.poll(() => smtp.inbox.length).toBe(1);
    await page.getByLabel(label).fill(codeIn(smtp.inbox.pop()));
  };
  const askBy = async (offer) => {
    await logOut(page);
    await button(page, offer).click();
    await page.getByLabel("Your account's name").fill(user.username);
    await button(page, "Send the code").click();
    await enterCode("Code from the mail");
  };

  await goToPage(page, "Account");
  await page.getByLabel("New address").fill("ada@example.org");
  await page
    .locator("section", { hasText: "Mail address" })
    .getByLabel("Your password, if you have one")
    .fill(PASSWORD);
  await button(page, "Send a code").click();
  await enterCode("Code sent to ada@example.org");
  await button(page, "Confirm address").click();
  await expect(page.getByLabel("Confirmed address")).toContainText("ada@example.org");
  await expectAccessible(page);

  await askBy("Mail me a login code");
  await expectAccessible(page);
  await button(page, "Use the code").click();

  await askBy("I forgot my password");
  await page.getByLabel("New password").fill("another password");
  await button(page, "Set password").click();
  await expect(page.getByText("Your password is set")).toBeVisible();
  await logIn(page, user.username, "another password");
  await goToPage(page, "Account");
  await button(page, "Remove").click();
  await button(page.getByRole("dialog"), "Remove").click();
  await expect(page.getByLabel("Confirmed address")).toHaveCount(0);
});
