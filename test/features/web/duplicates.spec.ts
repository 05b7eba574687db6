import { expect } from "@playwright/test";
import { button, expectAccessible, LINKS, storedMessages, test, titles } from "./fixtures.ts";

const addEach = async (user, contents) => {
  for (const content of contents) await user.send("POST", "/v1/contents", content);
};

test("pasting a saved link says so, before Add or after a quick one", async ({ page, user }) => {
  await user.add(LINKS.slice(0, 1));
  await page.getByLabel("Note or link").fill("http://www.cafe.example\nGood cake");
  await button(page, "Edit that one").click();
  await expect(page.getByLabel("Note or link")).toBeFocused();
  await button(page, "Save").click();
  await expect(titles(page)).toHaveCount(1);
  expect(await storedMessages(user)).toEqual([`${LINKS[0].message}\n\nGood cake`]);

  await page.getByRole("link", { name: "Show the whole library" }).click();
  await expect(page.getByLabel("Note or link")).toBeEmpty();
  await page.getByLabel("Note or link").fill("https://cafe.example");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByText("this link was saved before")).toBeVisible();
});

test("copies are merged and parted again, and nothing is published unasked", async ({
  page,
  request,
  user,
}) => {
  await addEach(user, [
    { message: "Rye\nhttps://a.example/", tags: ["one"] },
    { message: "http://a.example\nA **note**", tags: ["two"] },
    { message: "Soup\nhttps://b.example/", tags: ["public"] },
    { message: "https://b.example/\nSECRET" },
    { message: "https://c.example/" },
    { message: "My diary mentions https://c.example/" },
  ]);
  const share = await (await user.send("POST", "/v1/shares", { title: "S", q: "#public" })).json();
  const shared = async () => (await request.get(share.url)).text();
  const before = await storedMessages(user);
  const merges = button(page, "Merge these 2");
  await page.getByRole("link", { name: "Duplicates" }).click();
  await expect(merges).toHaveCount(3);
  await expect(page.locator(".prose strong")).toHaveText("note");
  await expectAccessible(page);

  await button(page, "Merge all…").click();
  await button(page, "Merge all").click();
  await expect(page.getByText("Merged the copies of 1 link. 2 left")).toBeVisible();
  expect((await user.contents())[0]).toMatchObject({
    message: "Rye\nhttps://a.example/\n\nA **note**",
    tags: ["one", "two"],
  });
  await button(page, "Undo").click();
  await expect.poll(() => storedMessages(user)).toEqual(before);

  await button(page.locator(".copies", { hasText: "SECRET" }), "Merge these 2").click();
  await expect(page.getByRole("dialog")).toContainText("would make more public");
  expect(await shared()).not.toContain("SECRET");
  await button(page, "Merge anyway").click();
  await expect.poll(shared).toContain("SECRET");
  await expect(merges).toHaveCount(2);
});
