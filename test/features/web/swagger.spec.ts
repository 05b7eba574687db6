import { expect } from "@playwright/test";
import { button, PASSWORD, test } from "./fixtures.ts";

const tryOut = async (page, operationId, status) => {
  const operation = page.locator(`#operations-Contents-${operationId}`);
  await operation.locator(".opblock-summary-control").click();
  await button(operation, "Try it out").click();
  await button(operation, "Execute").click();
  const answer = operation.locator(".live-responses-table tbody");
  await expect(answer.locator(".response-col_status")).toHaveText(status);
  return answer;
};

const ways = {
  async "a username and password"(page, { username }) {
    await page.getByLabel("username:").fill(username);
    await page.getByLabel("password:").fill(PASSWORD);
    await button(page, "Apply given OAuth2 credentials").click();
  },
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
