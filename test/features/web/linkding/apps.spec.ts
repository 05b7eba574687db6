import { expect } from "@playwright/test";
import { button, goToPage, search, test, titles } from "../fixtures.ts";

test("the account page gives an app all it needs, and an app's links open the page", async ({
  page,
  request,
  user: _,
}) => {
  await goToPage(page, "Account");
  await page.getByLabel("Which app is it for?").fill("Phone");
  await button(page, "Make a token").click();
  const address = await page.getByLabel("Server address").inputValue();
  const headers = {
    Authorization: `Token ${await page.getByLabel("Token for Phone").inputValue()}`,
  };
  const data = { url: "https://a.example/", title: "From the phone", unread: true };
  expect((await request.post(`${address}/api/bookmarks/`, { headers, data })).status()).toBe(201);
  await expect(button(page, "Revoke Phone")).toBeVisible();

  await page.goto("/bookmarks/new?url=https://b.example/&title=From+a+feed&tags=news");
  await button(page, "Add").click();
  await expect(titles(page)).toHaveText(["From a feed", "From the phone"]);
  await page.goto("/bookmarks?q=from+!unread");
  await expect(search(page)).toHaveValue("from #unread");
  await expect(titles(page)).toHaveText(["From the phone"]);
});

test("a new token is shown until it is revoked, whichever form made it", async ({
  page,
  user: _,
}) => {
  await goToPage(page, "Account");
  await page.getByLabel("Which app is it for?").fill("Phone");
  await button(page, "Make a token").click();
  await page.getByLabel("Name").fill("backup");
  await button(page, "Create token").click();

  await button(page, "Revoke backup").click();
  await expect(button(page, "Revoke backup")).toBeHidden();
  await expect(page.getByLabel("Copy this token")).toBeHidden();
  await expect(page.getByLabel("Token for Phone")).toBeVisible();

  await button(page, "Revoke Phone").click();
  await expect(button(page, "Revoke Phone")).toBeHidden();
  await expect(page.getByLabel("Token for Phone")).toBeHidden();
  await expect(page.getByLabel("Copy this token")).toBeHidden();
});
