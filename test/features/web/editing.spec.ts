import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import {
  button,
  expectSound,
  goToPage,
  hold,
  logIn,
  logOut,
  messages,
  SHELF,
  test,
} from "./fixtures.ts";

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

test("errors are in the page's words, and a stray file is asked about", async ({ page, user }) => {
  await page.getByLabel("Note or link").fill("Long tag");
  await page.getByLabel("Tags", { exact: true }).fill("x".repeat(201));
  await button(page, "Add").click();
  await expect(page.getByRole("alert")).toHaveText("Tag 1 must be at most 200 characters.");
  await page.getByLabel("Tags", { exact: true }).fill("x");
  await expect(page.getByRole("alert")).toHaveCount(0);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["url\nhttps://example.org/\n"], "people.csv"));
    return transfer;
  });
  await page.dispatchEvent("textarea", "drop", { dataTransfer });
  await button(page.getByRole("dialog", { name: "Import people.csv?" }), "Cancel").click();
  await goToPage(page, "Import & export");
  const picture = { name: "a.png", mimeType: "image/png", buffer: Buffer.from([0x89, 0x50]) };
  await page.locator("input[type=file]").setInputFiles(picture);
  await expect(page.getByRole("alert")).toContainText("a.png: This can't be imported");
  expect(await user.contents()).toEqual([]);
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

test("a capture survives a login, and waits for a click", async ({ page, account }) => {
  const fields = { url: "https://a.example/x", title: "<b>X</b>", text: "Quote", tags: "a, #b" };
  await page.goto(`/new?${new URLSearchParams(fields)}`);
  await expect(page.getByLabel("Username")).toBeFocused();
  await logIn(page, account.username);
  const message = "<b>X</b>\nhttps://a.example/x\n\nQuote";
  await expect(page.getByLabel("Note or link")).toHaveValue(message);
  await page.setViewportSize({ width: 360, height: 640 });
  await expectSound(page);
  expect(await account.contents()).toEqual([]);
  await button(page, "Add").click();
  await expect(page).toHaveURL("/");
  expect(await account.contents()).toMatchObject([{ message, tags: ["a", "b"] }]);
});

test("a shared link that is already saved is offered for editing", async ({ page, user }) => {
  await user.add([
    ...SHELF,
    { message: "A chapter https://doc.rust-lang.org/book/ch01.html", createdAt: "2024-02-01" },
  ]);
  const { share_target: target } = await (await page.request.get("/manifest.json")).json();
  await page.route("**/v1/contents?*", (route) => sleep(200).then(() => route.continue()));
  await page.goto(`${target.action}?${target.params.text}=https://doc.rust-lang.org/book&tags=new`);
  await button(page, "Edit that one").click();
  await expect(page.getByLabel("Note or link")).toHaveValue(SHELF[1].message);
  await button(page, "Save").click();
  await expect(page).toHaveURL("/");
  expect((await user.contents()).map(({ tags }) => tags.join())).toContain("rust,to try,new");
  expect(await user.contents()).toHaveLength(4);
});

test("editing the saved link takes the title and the typed words along", async ({ page, user }) => {
  await user.add([{ message: "http://a.example/x", tags: ["old"] }]);
  await page.goto("/new?url=https://a.example/x&title=Soup");
  await expect(page.getByLabel("Note or link")).toBeFocused();
  await page.keyboard.type(" ample");
  await page.getByLabel("Tags", { exact: true }).fill("half");
  await button(page, "Edit that one").click();
  await page.reload();
  await button(page, "Save").click();
  await expect(messages(page)).toHaveCount(1);
  await expect(page.getByLabel("Note or link")).toHaveValue("");
  expect(await user.contents()).toMatchObject([
    { message: "Soup\nhttp://a.example/x\n\nample", tags: ["old", "half"] },
  ]);
});

test("the bookmarklet takes the title, the address and the selection, and closes its tab", async ({
  page,
  context,
  user,
}) => {
  await goToPage(page, "Import & export");
  const script = await page.getByRole("link", { name: /^Save to/ }).getAttribute("href");
  const article = await context.newPage();
  await article.route("**/article", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: "<title>A & B</title><p>100% #true</p><a>Bookmark</a>",
    }),
  );
  await article.goto("/article");
  await article.locator("a").evaluate((link, href) => link.setAttribute("href", href), script);
  await article.locator("p").selectText();
  const opened = context.waitForEvent("page");
  await article.locator("a").dispatchEvent("click");
  const tab = await opened;
  const message = `A & B\n${article.url()}\n\n100% #true`;
  await expect(tab.getByLabel("Note or link")).toHaveValue(message);
  await button(tab, "Add").click();
  await expect.poll(() => tab.isClosed()).toBe(true);
  expect(await user.contents()).toMatchObject([{ message }]);
});
