import { expect } from "@playwright/test";
import { button, expectAccessible, LINKS, messages, search, test, titles } from "./fixtures.ts";

const views = (page) => page.getByRole("navigation", { name: "Views" });
const heightOf = async (locator) => (await locator.boundingBox()).height;
const [REVIEW, INIT, CAFE] = ["1984. A review", "Python __init__ and 2*3*4", "Café numérique"];

test("a bookmark has a plain title as its link, its site, and a folded note", async ({
  page,
  user,
}) => {
  await user.add([
    ...LINKS,
    { message: "1984. A note\n- [x] Read\n- [ ] Lend", createdAt: "2020-01-01" },
  ]);
  await expect(titles(page)).toHaveText([REVIEW, INIT, CAFE]);
  await expect(page.getByRole("link", { name: REVIEW })).toHaveAttribute(
    "href",
    "https://www.books.example/a%20review",
  );
  await expect(page.locator(".site")).toHaveText([
    "books.example",
    "python.example",
    "cafe.example",
  ]);
  await expect(page.getByRole("img", { name: /Done|To do/ })).toHaveCount(2);
  await expect(page.locator("article ol")).toHaveCSS("list-style-position", "inside");

  const [short, long] = [REVIEW, INIT].map((hasText) => page.locator("article", { hasText }));
  expect(await heightOf(short)).toBeLessThan(80);
  expect(await heightOf(long)).toBeLessThan(125);
  await button(long, "More").click();
  expect(await heightOf(long)).toBeGreaterThan(200);

  await button(page, "Compact list").click();
  await page.reload();
  await expect(button(long, "More")).toBeVisible();
  for (const row of await page.locator("article").all())
    expect(await heightOf(row)).toBeLessThan(40);
  await expectAccessible(page);
});

test("one click marks as read or archives, and the archive waits to be asked for", async ({
  page,
  user,
}) => {
  await user.add(LINKS);
  await views(page).getByText("Unread").click();
  await expect(titles(page)).toHaveText([REVIEW]);
  await button(page, `Mark as read: ${REVIEW}`).click();
  await expect(page.getByText("Nothing left to read")).toBeVisible();

  await views(page).getByText("Everything").click();
  await expect(titles(page)).toHaveCount(3);
  await button(page, `Archive: ${CAFE}`).dblclick({ delay: 60 });
  await expect(titles(page)).toHaveText([REVIEW, INIT]);
  await expect
    .poll(async () => (await user.contents()).map(({ tags }) => tags))
    .toEqual([["food", "archived"], ["python"], ["books"]]);

  await search(page).fill("cafe numerique");
  await expect(page.getByText("Nothing matches")).toBeVisible();
  await page.getByRole("link", { name: "1 archived" }).click();
  await expect(titles(page).locator("mark")).toHaveText(["Café", "numérique"]);
  await button(page, `Unarchive: ${CAFE}`).click();
  await page.getByLabel("Stop filtering by archived").click();
  await expect(titles(page)).toHaveText([CAFE]);
});

test("a search is sorted, pinned, changed and unpinned", async ({ page, user }) => {
  await user.add(LINKS);
  await page.getByLabel("Sort").selectOption("Oldest");
  await expect(titles(page)).toHaveText([CAFE, INIT, REVIEW]);
  await page.getByLabel("Sort").selectOption("By title");
  await search(page).fill("is:link");
  await button(page, "Pin this search").click();
  await page.getByLabel("Name").fill("<b>Links</b>");
  await button(page, "Pin").click();
  await expect(views(page).getByText("<b>Links</b>")).toBeVisible();
  await page.goto("/");
  await views(page).getByText("<b>Links</b>").click();
  await expect(titles(page)).toHaveText([REVIEW, CAFE, INIT]);

  await button(page, /^Change or unpin/).click();
  await page.getByLabel("Search for").fill("(python");
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toContainText("A ( is still open");
  await expectAccessible(page);
  await button(page, "Unpin").click();
  await expect(views(page).getByText("<b>Links</b>")).toBeHidden();
  await button(page, "Undo").click();
  await expect(views(page).getByText("<b>Links</b>")).toBeVisible();
  expect((await (await user.send("GET", "/v1/searches")).json()).items).toMatchObject([
    { q: "is:link", order: "title", loose: true },
  ]);
});

test("a long list in another order stays whole through changes", async ({ page, user }) => {
  await user.add(Array.from({ length: 160 }, (_, n) => ({ message: `Note ${100 + n}` })));
  await page.getByLabel("Sort").selectOption("By title");
  const last = page.locator(".endless > li").last();
  const scrollToEnd = (text, index) =>
    expect(async () => {
      await page.evaluate(() => scrollTo(0, 1e7));
      expect([
        await messages(page).last().innerText(),
        await last.getAttribute("data-index"),
      ]).toEqual([text, index]);
    }).toPass({ intervals: [20] });
  await scrollToEnd("Note 259", "159");
  await user.add([{ message: "Élan" }, { message: "Zebra" }]);
  await user.send("POST", "/v1/contents/bulk", { q: '"Note 12"', delete: true });
  await scrollToEnd("Zebra", "151");
});

test("a phone opens on results, with the tags and the editor a tap away", async ({
  page,
  user,
}) => {
  await user.add(LINKS);
  await page.setViewportSize({ width: 375, height: 667 });
  for (const address of ["/?tag=books&tag=unread&q=review", "/"]) {
    await page.goto(address);
    expect((await page.locator("article").first().boundingBox()).y).toBeLessThan(200);
    expect(await heightOf(page.getByRole("banner"))).toBeLessThan(50);
  }
  await button(page, "Views and tags").click();
  await expectAccessible(page);
  await page.getByTitle("python", { exact: true }).click();
  await expect(titles(page)).toHaveText([INIT]);
  await expect(views(page)).toBeHidden();

  await button(page, "New item").click();
  await page.keyboard.insertText("http://cafe.example?utm_source=x");
  await expect(page.getByText("Already saved on Jan 1, 2024")).toBeInViewport({ ratio: 1 });
  await expect(button(page, "Add")).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
});
