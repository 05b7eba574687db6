import { expect } from "@playwright/test";
import {
  button,
  expectAccessible,
  goToPage,
  LINKS,
  logIn,
  messages,
  test,
  titles,
} from "../fixtures.ts";

const shareOf = async (user, q, search = "") =>
  (await user.send("POST", `/v1/shares${search}`, { title: "Recipes", q })).json();

const shownBy = async (request, { url }) =>
  (await (await request.get(`${url}/items`)).json()).items.map(({ message }) => message).sort();

const RECIPES = [
  { message: "Soup", tags: ["cook"] },
  { message: "Family secret", tags: ["cook", "private"] },
];

test("a search is previewed, shared and revoked", async ({ page, context, request, user }) => {
  const tag = 'to "try" \\ *';
  await user.add([
    { message: "Rye bread", tags: [tag] },
    { message: "Plain rice", tags: [tag] },
    { message: "Old rye", tags: [tag, "archived"] },
    { message: "Secret spelt", tags: ["diary"] },
  ]);
  await page.setViewportSize({ width: 360, height: 800 });
  await page.goto(`/?${new URLSearchParams({ tag, q: "ryé or spelt" })}`);
  await expect(messages(page)).toHaveText(["Rye bread"]);
  await button(page, "Share this search").click();
  const preview = page.getByRole("region", { name: "What will be public" });
  await expect(preview.getByRole("listitem")).toHaveText([`Rye bread${tag}`]);
  await expectAccessible(page);
  await page.getByLabel("Title").fill("Loaves");
  await button(page, "Create link").click();
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await expect(button(page, "Copy")).toBeVisible();
  for (const _ of ["once", "twice"]) await page.keyboard.press("Escape");
  await button(page, "Copy").click();
  await expect(button(page, "Copied")).toBeVisible();
  const url = await page.evaluate(() => navigator.clipboard.readText());
  const { items } = await (await request.get(`${url}/items`)).json();
  expect(items.map(({ message }) => message)).toEqual(["Rye bread"]);
  await button(page, "Done").click();

  await goToPage(page, "Shares");
  await expect(button(page, "Revoke Loaves")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Revoke Loaves").click();
  await button(page, "Revoke").click();
  await expect(page.getByText("Nothing is shared")).toBeVisible();
  expect((await request.get(url)).status()).toBe(404);
});

test("the public page looks like the library, and searches loosely", async ({ page, account }) => {
  await account.add([...LINKS, { message: "- [x] **Done**\n- [ ] Not yet" }]);
  await page.setViewportSize({ width: 360, height: 800 });
  await page.goto((await shareOf(account, "-#private")).url);
  await expect(titles(page)).toHaveCount(3);
  await expect(page.locator(".site").first()).toHaveCSS("color", "rgb(99, 109, 105)");
  await expect(page.getByText("long").first()).toBeHidden();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await page.getByRole("searchbox").fill("numerique");
  await page.keyboard.press("Enter");
  await expect(titles(page)).toHaveText(["Café numérique"]);
});

test("the tag dialogs name the shares that they touch, and ask before one shows more", async ({
  page,
  request,
  user,
}) => {
  await user.add(RECIPES);
  const share = await shareOf(user, "#cook -#private");
  const touched = page.getByRole("region", { name: "Shares that this touches" });
  await goToPage(page, "Tags");
  await button(page, "Rename private").click();
  await page.getByLabel("New name").fill("personal");
  await expect(touched).toContainText("Recipes#cook -#private");
  await button(page, "Rename").click();

  await button(page, "Remove personal").click();
  await expect(touched).toContainText("#cook -#personal");
  for (const _ of ["a click", "a second one"]) {
    await button(page, "Remove").click();
    await expect(page.getByRole("alert")).toContainText("a share would show");
  }
  await expect(touched).toContainText("Would show more");
  expect(await shownBy(request, share)).toEqual(["Soup"]);
  await expectAccessible(page);
  await page.getByLabel("Go ahead").check();
  await button(page, "Remove").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect(await shownBy(request, share)).toEqual(["Family secret", "Soup"]);
});

test("a rename of a family that a share stops halfway goes on from there", async ({
  page,
  user,
}) => {
  await user.add(["a", "a/b", "a/b/c"].map((tag) => ({ message: tag, tags: ["cook", tag] })));
  await shareOf(user, "#cook not #a/*");
  await goToPage(page, "Tags");
  await button(page, "Rename a").click();
  await page.getByLabel("New name").fill("z");
  for (const left of ["2 tags to go", "1 tag to go"]) {
    await button(page, "Rename").click();
    await expect(page.getByText(left)).toBeVisible();
    // The user must allow each tag separately.
    await expect(page.getByLabel("Go ahead")).not.toBeChecked();
    await page.getByLabel("Go ahead").check();
  }
  await button(page, "Rename").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  const tags = (await user.contents()).map(({ tags }) => tags[1]);
  expect(tags.sort()).toEqual(["z", "z/b", "z/b/c"]);
});

test("a demoted owner can't publish, and another resumes their share", async ({
  page,
  request,
  user,
  colleague,
}) => {
  const { id } = await (await user.send("POST", "/v1/groups", { name: "Kitchen" })).json();
  const invited = await user.send("POST", `/v1/groups/${id}/invitations`, { role: "owner" });
  await colleague.send("POST", "/v1/groups/join", { code: (await invited.json()).code });
  await user.send("POST", `/v1/import?group=${id}`, RECIPES);
  const share = await shareOf(colleague, "#cook -#private", `?group=${id}`);
  await user.send("PATCH", `/v1/groups/${id}/members/${share.maker.id}`, { role: "editor" });

  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`/?view=shares&library=${id}`);
  await expect(page.getByRole("list", { name: "Shares" })).toContainText(
    `By ${colleague.username} · Suspended`,
  );
  expect((await request.get(`${share.url}/items`)).status()).toBe(404);
  await button(page, "Resume Recipes").click();
  await expect(page.getByRole("region", { name: "What will be public" })).toContainText("Soup");
  await expectAccessible(page);
  await button(page, "Resume").click();
  await expect(button(page, "Edit Recipes")).toBeVisible();

  const other = colleague.page;
  await other.goto(`/?view=tags&library=${id}`);
  await logIn(other, colleague.username);
  await button(other, "Remove private").click();
  await button(other, "Remove").click();
  await expect(other.getByText("Only an owner of the group can allow this")).toBeVisible();
  expect(await shownBy(request, share)).toEqual(["Soup"]);
});
