import { expect } from "@playwright/test";
import { expectAccessible, hold, messages, search, test } from "./fixtures.ts";

/** Longer than the pause in typing after which the box searches. */
const LONG_PAUSE_MS = 1000;

test("the search box completes a tag, and searches only once it is whole", async ({
  page,
  user,
}) => {
  await user.add(["work", "work::a b"].map((tag) => ({ message: `On ${tag}`, tags: [tag] })));
  await page.clock.install();
  const release = await hold(page, "**/v1/tags?*");
  await search(page).fill("#::a");
  await page.clock.runFor(LONG_PAUSE_MS);
  release();
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["work::a b 1"]);
  await page.clock.runFor(LONG_PAUSE_MS);
  await expect(page).toHaveURL("/");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await expect(search(page)).toHaveValue('#"work::a b" ');
  await expect(messages(page)).toHaveText(["On work::a b"]);
});

test("Back returns to the search that was entered before", async ({ page, user: _ }) => {
  for (const query of ["shop", ":)"]) {
    await search(page).fill(query);
    await page.keyboard.press("Enter");
  }
  await expect(page.getByRole("alert")).toContainText("closes nothing");
  await page.goBack();
  await expect(search(page)).toHaveValue("shop");
});

test("the search waits until an input method has finished", async ({ page, user: _ }) => {
  await page.clock.install();
  const browser = await page.context().newCDPSession(page);
  await search(page).focus();
  await browser.send("Input.imeSetComposition", {
    text: "にほ",
    selectionStart: 2,
    selectionEnd: 2,
  });
  await expect(search(page)).toHaveValue("にほ");
  await page.clock.runFor(LONG_PAUSE_MS);
  await expect(page).toHaveURL("/");
  await browser.send("Input.insertText", { text: "日本" });
  await expect(page).toHaveURL(`/?q=${encodeURIComponent("日本")}`);
});

test("the search's help closes on Escape, and on a click beside it", async ({ page, user: _ }) => {
  for (const close of [() => page.keyboard.press("Escape"), () => page.mouse.click(2, 400)]) {
    await page.getByTitle("How to search").click();
    await expect(page.getByText("Without tags")).toBeVisible();
    await close();
    await expect(page.getByText("Without tags")).toBeHidden();
  }
});
