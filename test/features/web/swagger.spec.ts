import { expect } from "@playwright/test";
import { button, test } from "./fixtures.ts";
import { authorizeByPassword, tryOut } from "./swagger.ts";

const ways = {
  "a username and password": authorizeByPassword,
  async "a pasted token"(page, account) {
    const made = await account.send("POST", "/v1/me/tokens", { name: "docs", scope: "write" });
    await page
      .locator("#auth-bearer-value")
      .first()
      .fill((await made.json()).token);
    await button(page, "Apply credentials").first().click();
  },
};

for (const [way, authorize] of Object.entries(ways)) {
  test(`Swagger UI authorizes with ${way}, adds and gets`, async ({ page, account }) => {
    await page.goto("/docs");
    await button(page, "Authorize").click();
    await authorize(page, account);
    await expect(button(page, "Remove authorization")).toBeVisible();
    await button(page, "Close").first().click();
    await tryOut(page, "createContent", "201");
    await expect(await tryOut(page, "listContents", "200")).toContainText("https://hono.dev");
  });
}
