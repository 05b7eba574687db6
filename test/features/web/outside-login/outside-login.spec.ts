import { expect, test } from "@playwright/test";
import { freePort } from "../../../support/free-port.ts";
import { openIdProvider } from "../../outside-login/providers.ts";
import { button, expectAccessible, goToPage, openTestService } from "../fixtures.ts";

test("without passwords, a user logs in through a provider, links it and deletes the account", async ({
  page,
}) => {
  const port = await freePort();
  // The provider is on 127.0.0.1, so `localhost` is another site and SameSite applies.
  const url = `http://localhost:${port}`;
  const provider = await openIdProvider(url);
  const service = await openTestService({
    api: { port, public_url: url },
    auth: { passwords: false },
    providers: { company: provider.config },
  });
  const continueAs = async (name) => {
    await button(page, "Continue with Company").click();
    await page.getByLabel("Who").fill(name);
    await button(page, "Go").click();
  };
  try {
    await service.listen();
    await page.goto(url);
    await continueAs("");
    await expect(page.getByText("The provider refused the login")).toBeVisible();
    await expect(page.getByRole("button")).toHaveText(["Continue with Company"]);
    await expectAccessible(page);

    await continueAs("ada");
    await goToPage(page, "Account");
    await button(page, "Unlink").click();
    await expect(page.getByText("last way in")).toBeVisible();
    await expectAccessible(page);
    await Promise.all([page.waitForEvent("load"), button(page, "Link").click()]);
    await expect(button(page, "Unlink")).toHaveCount(1);

    await expect(page.locator("input[type=password]")).toHaveCount(0);

    // The provider redirects back after the flow has expired.
    await page.goto(`${url}/v1/auth/company/callback?code=late&state=late`);
    await expect(page.getByRole("alert")).toContainText("took too long");
    await expectAccessible(page);

    await goToPage(page, "Account");
    await button(page, "Delete account").click();
    await button(page, "Delete for good").click();
    await expect(button(page, "Continue with Company")).toBeVisible();
    expect(await service.dependencies.users.findByName("ada")).toEqual({ ok: true });
  } finally {
    provider.close();
    await service.close();
  }
});
