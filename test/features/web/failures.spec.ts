import { expect } from "@playwright/test";
import { button, goToPage, messages, SHELF, test } from "./fixtures.ts";

test("a page whose script can't be fetched leaves the rest, and is tried again", async ({
  page,
  context,
  user,
}) => {
  await user.add(SHELF);
  await expect(messages(page)).toHaveCount(3);
  await context.setOffline(true);
  await goToPage(page, "Trash");
  await button(page, "Try again").click();
  await expect(page.getByRole("alert")).toContainText("couldn't be loaded");
  await page.goBack();
  await expect(messages(page)).toHaveCount(3);
  await context.setOffline(false);
  await page.goForward();
  await button(page, "Try again").click();
  await expect(page.getByText("The trash is empty.")).toBeVisible();
});

test("the library works in a browser that blocks storage", async ({ page, user }) => {
  await user.add(SHELF);
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  await page.reload();
  await expect(messages(page)).toHaveCount(3);
  await page.getByLabel("Note or link").fill("Rye");
  await button(page, "Add").click();
  await expect(messages(page)).toHaveCount(4);
});

test("a proxy's own page doesn't pass for a save", async ({ page, user }) => {
  await page.route("**/v1/contents/*", (route) =>
    route.fulfill({ contentType: "text/html", body: "<h1>Please log in</h1>" }),
  );
  await page.getByLabel("Note or link").fill("Precious");
  await button(page, "Add").click();
  await expect(page.getByRole("alert")).toContainText("Something other than Tagger answered");
  await expect(page.getByLabel("Note or link")).toHaveValue("Precious");
  expect(await user.contents()).toEqual([]);
});
