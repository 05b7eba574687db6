import { expect, test } from "@playwright/test";
import { openService } from "../../../../dist/index.js";
import { freePort } from "../../../support/free-port.ts";
import { openIdProvider } from "../../outside-login/providers.ts";
import { button, expectSound, goToPage } from "../fixtures.ts";

test("with providers only, an account from a refusal to its deletion", async ({ page }) => {
  const port = await freePort();
  // Another site than the provider's 127.0.0.1, so that SameSite applies.
  const url = `http://localhost:${port}`;
  const provider = await openIdProvider(url);
  const service = await openService({
    config: {
      database: { kind: "memory" },
      api: { port, public_url: url },
      auth: { passwords: false },
      log: { level: "error" },
      providers: { company: provider.config },
    },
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
    await expectSound(page);

    await continueAs("ada");
    await goToPage(page, "Account");
    await button(page, "Unlink").click();
    await expect(page.getByText("last way in")).toBeVisible();
    await expectSound(page);
    await Promise.all([page.waitForEvent("load"), button(page, "Link").click()]);
    await expect(button(page, "Unlink")).toHaveCount(1);

    await expect(page.locator("input[type=password]")).toHaveCount(0);

    // A link that comes back after its flow has ended.
    await page.goto(`${url}/v1/auth/company/callback?code=late&state=late`);
    await expect(page.getByRole("alert")).toContainText("took too long");
    await expectSound(page);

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
