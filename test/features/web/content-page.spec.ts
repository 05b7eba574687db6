import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { button, expectAccessible, logIn, messages, SHELF, test } from "./fixtures.ts";

test("a content's address survives a login and follows changes", async ({ page, account }) => {
  await account.add(SHELF);
  const { id } = await (await account.send("POST", "/v1/contents", { message: "Alone" })).json();
  await page.goto(`/?content=${id.toUpperCase()}`);
  await logIn(page, account.username);
  await expect(messages(page)).toHaveText(["Alone"]);
  await expectAccessible(page);

  await button(page, "Edit Alone").click();
  await page.getByLabel("Note or link").fill("Edited");
  await button(page, "Save").click();
  await expect(messages(page)).toHaveText(["Edited"]);
  await account.send("PATCH", `/v1/contents/${id}`, { message: "From elsewhere" });
  await expect(messages(page)).toHaveText(["From elsewhere"]);

  await button(page, "Delete From elsewhere").click();
  await expect(page.getByText("No such item")).toBeVisible();
  await page.getByRole("link", { name: "Show the whole library" }).click();
  await expect(messages(page)).toHaveCount(SHELF.length);
});

test("a wrong address says what is wrong", async ({ page, user: _ }) => {
  for (const [id, title] of [
    [randomUUID(), "No such item"],
    ["../me", "This is not an item's address"],
    ["", "This is not an item's address"],
  ]) {
    await page.goto(`/?content=${id}`);
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
  }
  await expectAccessible(page);
});

// #region groups
test("a content's address works in a group's library", async ({ page, user }) => {
  const group = await (await user.send("POST", "/v1/groups", { name: "Kitchen" })).json();
  const added = await user.send("POST", `/v1/contents?group=${group.id}`, { message: "Ours" });
  await page.goto(`/?content=${(await added.json()).id}&library=${group.id}`);
  await expect(messages(page)).toHaveText(["Ours"]);
});
// #endregion
