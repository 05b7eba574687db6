import { expect } from "@playwright/test";
import { button, expectSound, goToPage, messages, test } from "../fixtures.ts";

test("a search is previewed, shared and revoked", async ({ page, request, user }) => {
  const tag = 'to "try" \\ *';
  await user.add([
    { message: "Rye bread", tags: [tag] },
    { message: "Plain rice", tags: [tag] },
    { message: "Secret spelt", tags: ["diary"] },
  ]);
  await page.setViewportSize({ width: 360, height: 800 });
  await page.goto(`/?${new URLSearchParams({ tag, q: "rye or spelt" })}`);
  await expect(messages(page)).toHaveText(["Rye bread"]);
  await button(page, "Share this search").click();
  const preview = page.getByRole("region", { name: "What will be public" });
  await expect(preview.getByRole("listitem")).toHaveText([`Rye bread${tag}`]);
  await expectSound(page);
  await page.getByLabel("Title").fill("Loaves");
  await button(page, "Create link").click();
  const url = await page.getByLabel("Copy this link").inputValue();
  const { items } = await (await request.get(`${url}/items`)).json();
  expect(items.map(({ message }) => message)).toEqual(["Rye bread"]);
  await button(page, "Done").click();

  await goToPage(page, "Shares");
  await expect(button(page, "Revoke Loaves")).toBeVisible();
  await expectSound(page);
  await button(page, "Revoke Loaves").click();
  await button(page, "Revoke").click();
  await expect(page.getByText("Nothing is shared")).toBeVisible();
  expect((await request.get(url)).status()).toBe(404);
});
