import { expect } from "@playwright/test";
import { button, expectAccessible, SHELF, test } from "../fixtures.ts";

test("the explorer shows the schema, and runs a query with the browser's login", async ({
  page,
  user,
}) => {
  await user.add(SHELF);
  await page.goto("/graphql");
  await page.locator("#Query").getByRole("link", { name: "TagConnection" }).click();
  await expect(page.locator("#TagConnection")).toBeInViewport();
  await page.getByLabel("Find a type or a field").fill(" RENAMETAG");
  await expect(page.locator("pre[id]")).toHaveText([/^type Mutation/]);

  await button(page, "Run").click();
  await expect(page.getByRole("status")).toContainText("Lifetimes at last");
  await expectAccessible(page);
  await page.getByLabel("Variables").fill("{first: 1}");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByText("The variables are not JSON")).toBeVisible();
  await page.getByLabel("Variables").clear();
  await page.getByLabel("Token").fill("wrong");
  await button(page, "Run").click();
  await expect(page.getByRole("status")).toContainText("invalid_token");
});
