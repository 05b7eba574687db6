import { expect } from "@playwright/test";
import { button, goToPage, hold, SHELF, test } from "./fixtures.ts";

/** Clicks a button as soon as the open dialog closes, before the browser sends its `close` event. */
const clickOnceClosed = (next) =>
  next.evaluate((element) => {
    const observer = new MutationObserver(() => element.click());
    observer.observe(document.querySelector("dialog"), { attributeFilter: ["open"] });
  });

test("a dialog stays open, however soon after the last one it is opened", async ({
  page,
  user,
}) => {
  await user.add(SHELF);
  await goToPage(page, "Tags");
  const waysToClose = [
    () => button(page, "Cancel").click(),
    () => page.keyboard.press("Escape"),
    () => button(page, "Rename").click(),
  ];
  for (const close of waysToClose) {
    await button(page, "Rename baking").click();
    await page.getByLabel("New name").fill("bread");
    await clickOnceClosed(button(page, "Rename rust"));
    await close();
    const next = page.getByRole("dialog", { name: "Rename “rust”" });
    await expect(next.getByLabel("New name")).toHaveValue("rust");
    await button(next, "Cancel").click();
  }
});

test("a late answer to a cancelled dialog leaves the next one open", async ({ page, user }) => {
  await user.add(SHELF);
  await goToPage(page, "Tags");
  const release = await hold(page, /\/v1\/tags\?name=/);
  await button(page, "Remove baking").click();
  await button(page, "Remove").click();
  await button(page, "Cancel").click();
  await button(page, "Remove rust").click();
  release();
  await expect(button(page, "Remove baking")).toHaveCount(0);
  await expect(page.getByRole("dialog", { name: "Remove “rust”?" })).toBeVisible();
});
