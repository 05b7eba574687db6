import { expect } from "@playwright/test";
import { button, expectAccessible, hold, messages, SHELF, test } from "./fixtures.ts";

const notes = (length, tags = []) =>
  Array.from({ length }, (_, n) => ({ message: `Note ${n}`, tags }));
const bar = (page) => page.getByRole("region", { name: "Selection" });

const scrollUntil = (page, y, message, text) =>
  expect(async () => {
    await page.evaluate((to) => scrollTo(0, to), y);
    await expect(message).toHaveText(text, { timeout: 50 });
  }).toPass({ intervals: [20], timeout: 30_000 });

test("a double click deletes one, and a slow answer leaves the keyboard alone", async ({
  page,
  user,
}) => {
  await user.add(notes(8));
  const release = await hold(page, /\/v1\/contents\//);
  await button(page, "Delete Note 7").dblclick({ delay: 60 });
  await expect(messages(page)).toHaveCount(7);
  await expect(page.locator("article").first()).toBeFocused();
  await page.keyboard.type("nbuy some");
  release();
  await expect(button(page, "Undo")).toHaveCount(1);
  await page.keyboard.type(" junk? ok");
  await expect(page.getByLabel("Note or link")).toHaveValue("buy some junk? ok");
  expect(await user.contents()).toHaveLength(7);
});

test("equal toasts are joined and keep every undo, and a hovered toast stays", async ({
  page,
  user,
}) => {
  await user.add(notes(5));
  await page.clock.install();
  for (const n of [4, 3, 2, 1]) await button(page, `Delete Note ${n}`).click();
  await expect(page.locator(".toast span")).toHaveText(["Deleted 1 item. (4 times)"]);
  await page.keyboard.press("u");
  await expect(messages(page)).toHaveText(["Note 1", "Note 0"]);
  await button(page, "Archive: Note 0").click();
  await expect(page.locator(".toast")).toHaveCount(2);
  await button(page, "Undo last").hover();
  await page.clock.fastForward(13_000);
  await expect(page.locator(".toast span")).toHaveText(["Deleted 1 item. (3 times)"]);
  await button(page, "Undo last").click();
  await expect(messages(page)).toHaveText(["Note 2", "Note 1"]);
});

test("far down a list, a change reads little, and a reload keeps the place", async ({
  page,
  user,
}) => {
  await user.add(notes(4000));
  await scrollUntil(page, 1e7, messages(page).last(), "Note 0");
  const limits = [];
  page.on("request", (request) => {
    const { pathname, searchParams } = new URL(request.url());
    if (pathname === "/v1/contents") limits.push(Number(searchParams.get("limit")));
  });
  await user.send("POST", "/v1/contents", { message: "Newest" });
  await expect(page.getByText("4,001 items", { exact: true })).toBeVisible();
  await button(page, "Delete Note 2").click();
  await expect(page.getByText("4,000 items", { exact: true })).toBeVisible();
  await user.send("POST", "/v1/contents/bulk", { q: '"Note 0"', addTags: ["last"] });
  await expect(page.locator("article .chip")).toHaveText(["last"]);
  expect(limits.reduce((sum, limit) => sum + limit)).toBeLessThanOrEqual(1000);

  await page.reload();
  await expect(page.getByText("Note 3", { exact: true })).toBeInViewport();
});

test("what changed out of sight is right once it is scrolled to", async ({ page, user }) => {
  await user.add(notes(400));
  await scrollUntil(page, 1e7, messages(page).last(), "Note 0");
  await scrollUntil(page, 0, messages(page).first(), "Note 399");
  await user.send("POST", "/v1/contents/bulk", { q: '"Note 0"', delete: true });
  await user.add([{ message: "Oldest", createdAt: "2001-01-01" }, { message: "Newest" }]);
  await expect(page.getByText("401 items", { exact: true })).toBeVisible();
  await scrollUntil(page, 1e7, messages(page).last(), "Oldest");
  await expect(messages(page).nth(-2)).toHaveText("Note 1");
  await expect(page.locator(".endless > li").last()).toHaveAttribute("data-index", "400");
});

test("all of a filter is selected, tagged past the suggestions, and deleted", async ({
  page,
  user,
}) => {
  await user.add([...notes(120, ["inbox", "old"]), ...SHELF]);
  await page.goto("/?tag=inbox");
  await page.getByLabel("Select Note 119").check();
  await button(page, "Select all 120").click();
  await page.getByLabel("Select Note 118").uncheck();
  await button(page, "Tag…").click();
  await page.getByRole("combobox", { name: "Tags to take off" }).fill("ol");
  await expect(page.getByRole("listbox")).toBeVisible();
  await page.keyboard.type("d");
  await button(page, "Apply").click();
  await expect(page.getByText("Changed 119 items.")).toBeVisible();
  await button(bar(page), "Delete").click();
  await button(page.getByRole("dialog", { name: "Delete 119 items?" }), "Delete").click();
  await expect(page.getByText("Deleted 119 items.")).toBeVisible();
  await expect(messages(page)).toHaveText(["Note 118"]);
  expect(await user.contents()).toHaveLength(4);
});

test("a new filter dims the old list, and forgets the selection", async ({ page, user }) => {
  await user.add(SHELF);
  await page.getByLabel("Select Sourdough").check();
  await page.keyboard.press("Escape");
  await expect(bar(page)).toBeHidden();
  await page.getByLabel("Select Lifetimes").click({ modifiers: ["Shift"] });
  await expect(bar(page)).toContainText("1 selected");

  const release = await hold(page, /\/v1\/contents\?/);
  await page.locator("article .chip", { hasText: "baking" }).click();
  await expect(page.locator(".endless")).toHaveAttribute("inert");
  await expect(page.locator(".toolbar")).toContainText("Loading…");
  release();
  await expect(messages(page)).toHaveCount(1);
  await page.goBack();
  await expect(messages(page)).toHaveCount(3);
  await expect(bar(page)).toBeHidden();
});

test("keys help, move, edit, leave a field, select, delete and mark", async ({ page, user }) => {
  await user.add(SHELF);
  await expect(messages(page)).toHaveCount(3);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keys" })).toContainText("Leave a field");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.keyboard.type("jjjke");
  await expect(page.locator("textarea:focus")).toHaveValue(SHELF[1].message);
  await page.keyboard.press("Escape");

  for (const key of ["/", "n"]) {
    await page.keyboard.press(key);
    await expect(page.locator(":is(input, textarea):focus")).toHaveCount(1);
    await page.keyboard.press("Escape");
  }
  await page.keyboard.type("jx");
  await expect(bar(page)).toContainText("1 selected");
  await page.keyboard.press("/");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.type("dar");
  await expect
    .poll(async () => (await user.contents()).map(({ tags }) => tags.at(-1)))
    .toEqual(["unread", "archived"]);
});

test("an unreachable server is reported once, until it is back", async ({
  page,
  context,
  user,
}) => {
  await user.add(SHELF);
  await expect(messages(page)).toHaveCount(3);
  await context.setOffline(true);
  await page.getByLabel("Note or link").fill("Later");
  await button(page, "Add").click();
  await expect(page.getByRole("alert")).toBeVisible();
  await page.locator("article .chip", { hasText: "baking" }).click();
  await expect(button(page.locator("#results"), "Try again")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(1);
  await context.setOffline(false);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(messages(page)).toHaveCount(1);
});
