import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import {
  button,
  expectAccessible,
  goToPage,
  LINKS,
  logIn,
  messages,
  openMenu,
  SHELF,
  tagField,
  test,
} from "./fixtures.ts";

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`every page passes axe and fits the screen, ${colorScheme} at ${width}px`, async ({
    page,
    account,
  }) => {
    await account.add([...SHELF, ...LINKS, { message: "w".repeat(900), tags: ["t".repeat(200)] }]);
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.goto("/");
    await expect(button(page, "Log in")).toBeVisible();
    await expectAccessible(page);

    await logIn(page, account.username);
    await expect(messages(page)).toHaveCount(5);
    await page.keyboard.press("n");
    await page.getByRole("checkbox").first().check();
    await tagField(page).fill("ru");
    await expect(page.getByRole("listbox")).toBeVisible();
    await expectAccessible(page);
    await button(page, "Tag…").click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");

    await openMenu(page);
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    for (const name of ["Tags", "Import & export", "Account"]) {
      await goToPage(page, name);
      await expectAccessible(page);
    }
  });
}

test("the first load is at most 150 kB gzipped", () => {
  const files = readFileSync("dist/web/index.html", "utf8").match(/(?<=assets\/)[^"]+\.(js|css)/g);
  const sizes = files.map((name) => gzipSync(readFileSync(`dist/web/assets/${name}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(150_000);
});
