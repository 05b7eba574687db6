import { expect } from "@playwright/test";
import { button, hold, logOut, messages, SHELF, tagField, test } from "./fixtures.ts";

const chips = (page) => page.locator(".editor .chip");

test("typing goes on during a slow save, and a failed one loses neither note", async ({
  page,
  user,
}) => {
  const release = await hold(page, "**/v1/contents/*", (route) => route.abort());
  await page.getByLabel("Note or link").fill("First");
  await page.keyboard.press("Control+Enter");
  await page.keyboard.type("the next thought");
  release();
  await expect(page.getByText("Not saved yet: First")).toBeVisible();
  await expect(page.getByRole("alert")).toContainText("can't be reached");
  await page.unrouteAll();
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(page.getByRole("alert")).toHaveCount(0);
  await button(page, "Send again").click();
  await expect(messages(page)).toHaveText(["First"]);
  await expect(page.getByLabel("Note or link")).toHaveValue("the next thought");
  expect(await user.contents()).toHaveLength(1);
});

test("an edit keeps tags changed elsewhere, and Escape asks before it discards", async ({
  page,
  user,
}) => {
  await user.add(SHELF.slice(0, 1));
  await button(page, /^Edit/).click();
  await page.keyboard.press("Escape");
  await button(page, /^Edit/).click();
  await page.keyboard.type(", fed");
  await page.keyboard.press("Escape");
  await button(page.getByRole("dialog"), "Cancel").click();
  const [{ id }] = await user.contents();
  await user.send("PATCH", `/v1/contents/${id}`, { tags: ["bread", "to try", "important"] });
  await button(page, "Remove to try").click();
  await button(page, "Save").click();
  await expect(messages(page)).toHaveText(["Sourdough starter, fed"]);
  expect(await user.contents()).toMatchObject([{ tags: ["bread", "important"] }]);
});

test("a note takes the filter's tags, or says that the filter hides it", async ({ page, user }) => {
  await user.add(SHELF);
  await page.goto("/?tag=baking");
  await page.getByLabel("Note or link").fill("Rye");
  await button(page, "Add").click();
  await expect(messages(page)).toHaveText(["Rye", "Sourdough starter"]);
  await button(page, "Remove baking").click();
  await page.getByLabel("Note or link").fill("Elsewhere");
  await button(page, "Add").click();
  await expect(page.getByText("Added, outside this filter.")).toBeVisible();
});

test("tags are split, and completed by any part however slow the answer", async ({
  page,
  context,
  user,
}) => {
  await user.add([{ message: "Known", tags: ["java", "json", "lang::python"] }]);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByLabel("Note or link").fill("Tagged");
  await page.keyboard.press("Tab");
  await page.keyboard.type("a,#rust,");
  await page.evaluate(() => navigator.clipboard.writeText("b, c\nd"));
  await page.keyboard.press("Control+V");
  await expect(chips(page)).toHaveText(["a", "rust", "b", "c", "d"]);
  for (let held = 0; held < 4; held++) await page.keyboard.down("Backspace");
  await page.keyboard.up("Backspace");

  const options = page.getByRole("listbox").getByRole("option");
  await page.keyboard.type("j");
  await expect(options).toHaveText(["java 1", "json 1"]);
  const release = await hold(page, /contains=js/);
  await page.keyboard.type("so");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Tab");
  release();
  await page.keyboard.type("pyth");
  await expect(options).toHaveText(["lang::python 1"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Control+Enter");
  await expect(messages(page)).toHaveCount(2);
  const tagged = (await user.contents()).find(({ message }) => message === "Tagged");
  expect(tagged.tags).toEqual(["a", "rust", "b", "c", "json", "lang::python"]);
});

test("a refused save is explained in the page's words, until the next change", async ({
  page,
  user: _,
}) => {
  await page.getByLabel("Note or link").fill("Long tag");
  await tagField(page).fill("x".repeat(201));
  await button(page, "Add").click();
  await expect(page.getByRole("alert")).toHaveText("Tag 1 must be at most 200 characters.");
  await tagField(page).fill("x");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a draft outlives its tab, and logging out asks first", async ({ page, context, user: _ }) => {
  await page.getByLabel("Note or link").fill("Half a thought");
  await page.close();
  const next = await context.newPage();
  await next.goto("/");
  await expect(next.getByLabel("Note or link")).toHaveValue("Half a thought");
  await logOut(next);
  await button(next, "Discard and log out").click();
  await expect(next.getByLabel("Username")).toBeFocused();
  expect(await next.evaluate(() => JSON.stringify(localStorage))).not.toContain("Half");
});

test("a tab says when it has become another user", async ({ page, user, request }) => {
  await expect(page.getByRole("banner")).toContainText(user.username);
  const data = { username: `bob-${user.username}`, password: "correct horse" };
  await request.post("/register", { data });
  await page.request.post("/v1/session", { data, failOnStatusCode: true });
  await page.route("**/v1/contents/*", (route) => route.fulfill({ status: 401 }), { times: 1 });
  await page.getByLabel("Note or link").fill("Not for Bob");
  await button(page, "Add").click();
  await expect(page.getByRole("alert")).toContainText(`You are now logged in as ${data.username}`);
  await expect(page.getByText("Nothing here yet")).toBeVisible();
  await expect(page.getByText("Not for Bob")).toHaveCount(0);
});
