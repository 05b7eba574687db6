import { expect, test } from "@playwright/test";
import { openService } from "../../../../dist/index.js";
import { listening, openIdProvider } from "../../outside-login/providers.ts";
import { button, expectSound, goToPage } from "../fixtures.ts";

test("an account made by a provider, from a refusal to its deletion", async ({ page }) => {
  const spare = await listening();
  spare.close();
  const port = Number(new URL(spare.url).port);
  // Another site than the provider's 127.0.0.1, so that SameSite applies.
  const url = `http://localhost:${port}`;
  const provider = await openIdProvider(url);
  const service = await openService({
    config: {
      database: { kind: "memory" },
      api: { port, public_url: url },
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
    await expectSound(page);

    await continueAs("ada");
    await goToPage(page, "Account");
    await button(page, "Unlink").click();
    await expect(page.getByText("last way in")).toBeVisible();
    await expectSound(page);
    await Promise.all([page.waitForEvent("load"), button(page, "Link").click()]);
    await expect(button(page, "Unlink")).toHaveCount(1);

    await button(page, "Delete account").click();
    await button(page, "Delete for good").click();
    await expect(button(page, "Continue with Company")).toBeVisible();
    expect(await service.dependencies.users.findByName("ada")).toEqual({ ok: true });
  } finally {
    provider.close();
    await service.close();
  }
});
