import { expect } from "@playwright/test";
import {
  button,
  expectAccessible,
  logIn,
  logOut,
  messages,
  storedMessages,
  tagField,
  test,
} from "../fixtures.ts";

const switchTo = async (page, name) => {
  await page.locator(".switcher summary").click();
  await page.locator(".switcher").getByRole("link", { name }).click();
};

const groupOf = async (owner) => {
  const group = await (await owner.send("POST", "/v1/groups", { name: "Kitchen" })).json();
  await owner.send("POST", `/v1/contents?group=${group.id}`, { message: "Sourdough starter" });
  return group.id;
};

test("a capture's words and tags go along to another library", async ({ page, user }) => {
  const id = await groupOf(user);
  await page.goto("/new?url=https://a.example/");
  await page.getByLabel("Note or link").fill("https://a.example/ for dinner");
  await tagField(page).fill("soup,hot");
  await switchTo(page, "Kitchen");
  await expect(page.getByRole("heading", { name: "Save to Kitchen" })).toBeVisible();
  await button(page, "Add").click();
  await expect(messages(page)).toHaveCount(2);
  const { items } = await (await user.send("GET", `/v1/contents?group=${id}&tag=soup`)).json();
  expect(items).toMatchObject([
    { message: "https://a.example/ for dinner", tags: ["soup", "hot"] },
  ]);
  await switchTo(page, "My library");
  await expect(page.getByText("Nothing here yet")).toBeVisible();
  await expect(page.getByLabel("Note or link")).toHaveValue("");
});

test("a demoted or removed member can move their drafts to their own library", async ({
  page,
  account,
  colleague: owner,
}) => {
  const id = await groupOf(owner);
  const invitation = await owner.send("POST", `/v1/groups/${id}/invitations`, { role: "editor" });
  await account.send("POST", "/v1/groups/join", { code: (await invitation.json()).code });
  const me = await (await account.send("GET", "/v1/me")).json();
  const member = `/v1/groups/${id}/members/${me.id}`;
  await page.goto(`/?library=${id}`);
  await logIn(page, account.username);
  await page.getByLabel("Note or link").fill("Half a\nthought");
  await button(page, "Edit Sourdough starter").click();
  await page.keyboard.type(", fed");
  const drafts = page.getByRole("region", { name: "2 unsaved drafts" }).locator("blockquote");

  await owner.send("PATCH", member, { role: "reader" });
  await page.reload();
  await expect(drafts).toHaveText(["Half a\nthought", "Sourdough starter, fed"]);
  await expect(button(page, "Move to my library")).toBeVisible();

  await owner.send("DELETE", member);
  await page.goto("/");
  await switchTo(page, "A former group");
  await expect(page.getByText("no longer a member")).toBeVisible();
  await expect(drafts).toHaveCount(2);
  await expectAccessible(page);
  await button(page, "Move to my library").click();
  for (const count of [1, 2]) {
    await button(page, "Add").last().click();
    await expect(messages(page)).toHaveCount(count);
  }
  expect(await storedMessages(account)).toEqual(["Half a\nthought", "Sourdough starter, fed"]);
  await logOut(page);
  await expect(page.getByLabel("Username")).toBeFocused();
});
