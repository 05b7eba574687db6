import { expect } from "@playwright/test";
import { button, expectAccessible, goToPage, logIn, messages, SHELF, test } from "../fixtures.ts";

const switcher = (page) => page.locator(".switcher summary");
const switchTo = async (page, name) => {
  await switcher(page).click();
  await page.getByRole("list", { name: "Libraries" }).getByText(name).click();
};
const write = async (page, message) => {
  await page.getByLabel("Note or link").fill(message);
  await button(page, "Add").click();
};

const groupOf = async (owner) => {
  const { id } = await (await owner.send("POST", "/v1/groups", { name: "Kitchen" })).json();
  await owner.send("POST", `/v1/import?group=${id}`, SHELF);
  return id;
};

test("two people on two instances work in one library", async ({ page, user, colleague }) => {
  await goToPage(page, "Groups");
  await expectAccessible(page);
  await page.getByLabel("Group name").fill("Kitchen");
  await button(page, "Create group").click();
  await page.getByLabel("Invite as").selectOption("editor");
  await button(page, "Create invitation").click();
  const { search, hash } = new URL(await page.getByLabel("Invitation link").inputValue());
  await expectAccessible(page);

  const other = colleague.page;
  await other.goto(`/${search}${hash}`);
  const invited = `${user.username} invites you to Kitchen, as an editor.`;
  await expect(other.getByRole("status")).toContainText(invited);
  await logIn(other, colleague.username);
  await expect(button(other, "Join")).toBeVisible();
  await expect(other.getByText(invited)).toBeVisible();
  await button(other, "Join").click();
  await expect(switcher(other)).toHaveText("Kitchen");
  await other.goto(`/${search}${hash}`);
  await expect(other.getByText("You are already a member of Kitchen.")).toBeVisible();
  await button(other, "Open its library").click();
  await other.getByLabel("Note or link").fill("From");
  await expect(other.getByText("New in Kitchen")).toBeVisible();
  await goToPage(page, "Library");
  await write(page, "From the owner");
  await expect(messages(other)).toHaveText(["From the owner"]);
  await write(other, "From the editor");
  await expect(messages(page)).toHaveText(["From the editor", "From the owner"]);
  await button(page, "Delete From the editor").click();
  await expect(messages(other)).toHaveCount(1);
  await button(page, "Undo").click();
  await expect(messages(other)).toHaveCount(2);
  expect([await user.contents(), await colleague.contents()]).toEqual([[], []]);
});

test("a new invitation is shown until it is revoked, and then stays hidden", async ({
  page,
  user,
}) => {
  const id = await groupOf(user);
  await user.send("POST", `/v1/groups/${id}/invitations`, { role: "owner" });
  await page.goto(`/?view=groups&library=${id}`);
  await button(page, "Create invitation").click();
  const rows = page.getByRole("list", { name: "Invitations" }).getByRole("listitem");
  const revoke = (role) => button(rows.filter({ hasText: role }), "Revoke").click();

  await page.route("**/invitations/*", (route) => route.fulfill({ status: 500 }), { times: 1 });
  await revoke("Reader");
  await expect(page.getByRole("alert")).toContainText("500");
  await expect(page.getByLabel("Invitation link")).toBeVisible();

  await revoke("Reader");
  await expect(rows).toHaveCount(1);
  await revoke("Owner");
  await expect(rows).toHaveCount(0);
  await expect(page.getByLabel("Invitation link")).toBeHidden();
});

test("a reader has no controls, a change of role shows, and so does a removal", async ({
  page,
  user,
  colleague,
}) => {
  const id = await groupOf(user);
  const invitation = await user.send("POST", `/v1/groups/${id}/invitations`, { role: "editor" });
  await colleague.send("POST", "/v1/groups/join", { code: (await invitation.json()).code });
  const other = colleague.page;
  await other.goto(`/?library=${id}&tag=rust`);
  await logIn(other, colleague.username);
  await expect(button(other, /^Edit/)).toHaveCount(2);

  await page.goto(`/?view=groups&library=${id}`);
  await page.getByLabel(`Role of ${colleague.username}`).selectOption("reader");
  await expect(other.getByText("You can read this library")).toBeVisible();
  await expect(messages(other)).toHaveCount(2);
  await expect(other.locator("main").locator("article :is(button, input), textarea")).toHaveCount(
    0,
  );
  await expect(button(other, /^(Pin|Share)/)).toHaveCount(0);
  await goToPage(other, "Tags");
  await expect(other.locator("main li")).toHaveCount(3);
  await expect(other.locator("main button")).toHaveCount(0);
  await goToPage(other, "Import & export");
  await expect(other.locator("main h2")).toHaveText(["Export", "Save from any page"]);
  await goToPage(other, "Groups");
  await expect(other.locator("main button")).toHaveText(["Leave"]);
  await goToPage(other, "Library");

  await button(page, `Remove ${colleague.username}`).click();
  await button(page, "Remove").click();
  await expect(other.getByRole("alert")).toContainText("no longer a member");
  await expect(messages(other)).toHaveCount(0);
  await expectAccessible(other);
  await other.getByText("Open my library").click();
  await expect(switcher(other)).toHaveText("My library");
});

test("drafts stay with their library, which is renamed and deleted on a phone", async ({
  page,
  user,
}) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await groupOf(user);
  await page.getByLabel("Note or link").fill("Private thought");
  await switchTo(page, "Kitchen");
  await expect(messages(page)).toHaveCount(3);
  await expect(page.getByLabel("Note or link")).toHaveValue("");
  await switcher(page).click();
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await goToPage(page, "Groups");
  await button(page, "Rename group…").click();
  await page.getByLabel("New name").fill("<b>Pantry</b>");
  await button(page, "Rename").click();
  await expect(switcher(page)).toContainText("<b>Pantry</b>");
  await expectAccessible(page);
  await button(page, "Delete group…").click();
  await page.getByLabel("Type the group's name").fill("Kitchen");
  await button(page, "Delete").click();
  await expect(page.getByRole("alert")).toContainText("not the group's name");
  await page.getByLabel("Type the group's name").fill("<b>Pantry</b>");
  await button(page, "Delete").click();
  await expect(switcher(page)).toContainText("My library");
  await goToPage(page, "Library");
  await expect(page.getByLabel("Note or link")).toHaveValue("Private thought");
});

test("a selection moves to a group and back, and a group has its own pins and size", async ({
  page,
  user,
}) => {
  const id = await groupOf(user);
  await user.send("POST", `/v1/searches?group=${id}`, { name: "Ours", q: "#rust" });
  await user.add([{ message: "Mine", createdAt: "2020-01-01" }]);
  const before = await user.contents();
  const moveTo = async (name) => {
    await page.getByLabel("Select Mine").check();
    await button(page, "Move to…").click();
    await expect(page.getByRole("dialog").getByRole("option")).toHaveText([name]);
    await button(page, "Move").click();
    await expect(page.getByText(`Moved 1 item to ${name}.`)).toBeVisible();
  };
  await moveTo("Kitchen");
  await switchTo(page, "Kitchen");
  await expect(page.getByRole("link", { name: "Ours" })).toBeVisible();
  await expect(page.locator(".usage")).toContainText("4 items");
  await moveTo("My library");
  expect(await user.contents()).toEqual(before);
});
