import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import {
  button,
  expectAccessible,
  goToPage,
  logIn,
  messages,
  SHELF,
  tagField,
  test,
} from "./fixtures.ts";

test("a capture survives a login, and waits for a click", async ({ page, account }) => {
  const fields = { url: "https://a.example/x", title: "<b>X</b>", text: "Quote", tags: "a, #b" };
  await page.goto(`/new?${new URLSearchParams(fields)}`);
  await expect(page.getByLabel("Username")).toBeFocused();
  await logIn(page, account.username);
  const message = "<b>X</b>\nhttps://a.example/x\n\nQuote";
  await expect(page.getByLabel("Note or link")).toHaveValue(message);
  await page.setViewportSize({ width: 360, height: 640 });
  await expectAccessible(page);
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
  await tagField(page).fill("half");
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
