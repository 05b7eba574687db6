import { expect } from "@playwright/test";
import { button, goToPage, messages, SHELF, search, tagField, test } from "./fixtures.ts";

test("a content is written by keyboard, with completed, new and unfinished tags", async ({
  page,
  user,
}) => {
  await user.add(SHELF);
  await page.getByLabel("Note or link").fill("Rye bread");
  await page.keyboard.press("Tab");
  await page.keyboard.type("BA");
  await expect(page.getByRole("option", { name: "baking 1" })).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.keyboard.type("oops\n");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("c++, too\nhalf typed");
  await page.keyboard.press("Control+Enter");

  await expect(page.locator("article").first().locator(".chip")).toHaveText([
    "baking",
    "c++",
    "too",
    "half typed",
  ]);
  await expect(page.getByLabel("Note or link")).toBeFocused();
  await expect(page.getByLabel("Note or link")).toBeEmpty();
});

test("markup stays text, and only http and https are links", async ({ page, user: _ }) => {
  const message = "<img src=x onerror=alert(1)> javascript:alert(2) (see https://a.example/f_(x)).";
  await page.getByLabel("Note or link").fill(message);
  await tagField(page).fill("<b>bold</b>");
  await button(page, "Add").click();

  await expect(messages(page)).toHaveText([message]);
  await expect(messages(page).getByRole("link")).toHaveAttribute("href", "https://a.example/f_(x)");
  await page.getByRole("navigation", { name: "Filter by tag" }).getByText("<b>bold</b>").click();
  await expect(page.getByLabel("Stop filtering by <b>bold</b>")).toBeVisible();
  await expect(page.locator("main").locator("img, b")).toHaveCount(0);
});

test("a deletion is undone, back into its place", async ({ page, user }) => {
  await user.add(SHELF);
  await button(page, /^Delete The Rust/).click();
  await expect(messages(page)).toHaveCount(2);
  await expect(page.locator("article").last()).toBeFocused();
  await button(page, "Undo").press("Enter");
  await expect(messages(page)).toHaveText(SHELF.map(({ message }) => message).reverse());
});

test("tags narrow the list and each other, and the URL keeps the filter", async ({
  page,
  user,
}) => {
  await user.add(SHELF);
  const tags = page.getByRole("navigation", { name: "Filter by tag" }).locator("a[title]");
  await expect(tags).toHaveText(["rust 2", "to try 2", "baking 1"]);
  await tags.first().click();
  await expect(tags).toHaveText(["rust 2", "to try 1"]);
  await page.keyboard.press("/");
  await page.keyboard.type("-book");
  await expect(page).toHaveURL("/?tag=rust&q=-book");
  await page.reload();
  await expect(messages(page)).toHaveText(["Lifetimes at last"]);
  await page.goBack();
  await expect(messages(page)).toHaveCount(2);
  await expect(search(page)).toBeEmpty();
});

test("an invalid query is marked at its error, above the last good results", async ({
  page,
  user,
}) => {
  await user.add(SHELF);
  await search(page).fill("#rust");
  await expect(messages(page)).toHaveCount(2);
  await search(page).fill("#rust or ) x");
  await expect(page.getByRole("alert").locator("mark")).toHaveText(")");
  await expect(page.getByRole("alert")).toContainText("A word or a #tag is missing here");
  await expect(messages(page)).toHaveCount(2);
  await search(page).fill("nowhere");
  await expect(page.getByText("Nothing matches")).toBeVisible();
});

test("a long list scrolls to its end with few items in the page", async ({ page, user }) => {
  await user.add(Array.from({ length: 1500 }, (_, n) => ({ message: `Note ${n}` })));
  await expect(async () => {
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await expect(messages(page).last()).toHaveText("Note 0", { timeout: 200 });
  }).toPass({ intervals: [20] });
  expect(await messages(page).count()).toBeLessThan(40);
});

test("many are selected, tagged, untagged by Undo, and deleted", async ({ page, user }) => {
  await user.add(SHELF);
  await page.getByLabel("Select Lifetimes").check();
  await page.getByLabel("Select Sourdough").click({ modifiers: ["Shift"] });
  await page.getByLabel("Select The Rust").uncheck();
  await button(page, "Tag…").click();
  await page.getByLabel("Tags to add").fill("done");
  await button(page, "Apply").click();
  await expect(page.locator("article .chip", { hasText: "done" })).toHaveCount(2);
  await button(page, "Undo").click();
  await expect(page.locator("article .chip", { hasText: "done" })).toHaveCount(0);
  await button(page.getByRole("region", { name: "Selection" }), "Delete").click();
  await expect(messages(page)).toHaveText([SHELF[1].message]);
});

test("tags are renamed, merged and removed", async ({ page, user }) => {
  await user.add(SHELF);
  await goToPage(page, "Tags");
  for (const [from, to, action] of [
    ["rust", "Rust", "Rename"],
    ["baking", "to try", "Merge"],
  ]) {
    await button(page, `Rename ${from}`).click();
    await page.getByLabel("New name").fill(to);
    await button(page, action).click();
  }
  await expect(page.locator("main li a")).toHaveText(["Rust", "to try"]);
  await button(page, "Remove Rust").click();
  await button(page, "Remove").click();
  await expect(page.locator("main li a")).toHaveText(["to try"]);
  await button(page, "Undo").click();
  await expect(page.locator("main li")).toHaveText([/^Rust2 items/, /^to try/]);
});

test("undoing a bulk change gives each item the tags that it had", async ({ page, user }) => {
  await user.add(SHELF);
  const tagSets = async () => (await user.contents()).map(({ tags }) => tags.toSorted());
  const before = await tagSets();
  await page.getByLabel("Select Lifetimes").check();
  await button(page, "Select all 3").click();
  await button(page, "Tag…").click();
  await page.getByLabel("Tags to add").fill("RUST");
  await page.getByLabel("Tags to take off").fill("To try");
  await button(page, "Apply").click();
  await expect.poll(tagSets).toEqual([["RUST", "baking"], ["rust"], ["rust"]]);
  await button(page, "Undo").click();
  await expect.poll(tagSets).toEqual(before);

  await button(page, "Archive").click();
  await expect(page.getByRole("link", { name: "3 archived" })).toBeVisible();
});

test("a change in another tab appears by itself", async ({ page, context, user: _ }) => {
  const other = await context.newPage();
  await other.goto("/");
  await other.getByLabel("Note or link").fill("From the other tab");
  await button(other, "Add").click();
  await page.bringToFront();
  await expect(messages(page)).toHaveText(["From the other tab"]);
});

test("a save whose answer is lost counts as saved once the page finds it", async ({
  page,
  user,
}) => {
  await page.route("**/v1/contents/*", (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
  await page.getByLabel("Note or link").fill("Precious");
  await button(page, "Add").click();
  await expect(messages(page)).toHaveText(["Precious"]);
  await expect(page.locator(".unconfirmed")).toHaveCount(0);
  await expect(page.getByLabel("Note or link")).toBeEmpty();
  expect(await user.contents()).toHaveLength(1);
});

test("a list that can't be read says so, and can be tried again", async ({ page, user: _ }) => {
  await page.route(/\/v1\/(contents|events)/, (route) => route.abort());
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("can't be reached");
  await expect(page.getByText("Reconnecting…")).toBeVisible();
  await page.route(/\/v1\/contents/, (route) => route.continue());
  await button(page, "Try again").click();
  await expect(page.getByText("Nothing here yet")).toBeVisible();
});
