import { expect } from "@playwright/test";
import { button, expectAccessible, messages, SHELF, storedMessages, test } from "./fixtures.ts";

const TRIP = `Trip\n${"Pack the tent. ".repeat(24)}`;

const editedText = (page) =>
  page.getByRole("form", { name: "Edit item" }).getByLabel("Note or link");

test("a conflict shows the other text whole, outlives a reload, and keeps both", async ({
  page,
  user,
}) => {
  await user.add([{ message: TRIP, tags: ["trip"] }]);
  const [{ id }] = await user.contents();
  await button(page, /^Edit/).click();
  await page.keyboard.type("\nTrain at 9");
  const theirs = `${TRIP}\n<b>hotel</b> code 4711`;
  await user.send("PATCH", `/v1/contents/${id}`, { message: theirs, tags: ["trip", "hotel"] });
  await button(page, "Save").click();
  const conflict = page.getByRole("group", { name: "This was changed elsewhere" });
  await expect(conflict).toContainText("4711");

  await page.reload();
  await expect(page.getByRole("list", { name: "Items" }).locator(conflict)).toBeVisible();
  expect(await conflict.locator("blockquote").innerText()).toBe(theirs);
  await expect(conflict.locator("mark")).toHaveText(["<b>hotel</b> code 4711"]);
  await expect(conflict.locator(".chip")).toHaveText(["trip", "hotel"]);
  await expect(button(page, "Save")).toBeDisabled();
  await editedText(page).press("Control+Enter");
  await page.setViewportSize({ width: 360, height: 640 });
  await expectAccessible(page);
  await button(page, "Keep both").click();
  await expect(messages(page)).toHaveCount(1);
  expect(await user.contents()).toMatchObject([
    { message: `${theirs}\nTrain at 9`, tags: ["trip", "hotel"] },
  ]);
});

test("keeping only mine replaces no text but the one that was shown", async ({ page, user }) => {
  await user.add(SHELF.slice(0, 1));
  const [{ id }] = await user.contents();
  await button(page, /^Edit/).click();
  await editedText(page).fill("Mine");
  await user.send("PATCH", `/v1/contents/${id}`, { message: "Second" });
  await button(page, "Save").click();
  await expect(page.locator("blockquote")).toHaveText("Second");
  await user.send("PATCH", `/v1/contents/${id}`, { message: "Third" });
  await button(page, "Keep only mine").click();
  await expect(page.locator("blockquote")).toHaveText("Third");
  await button(page, "Keep only mine").click();
  await expect(messages(page)).toHaveText(["Mine"]);
  await expect(button(page, /^Edit/)).toBeFocused();
});

test("an editor keeps the focus when its content is deleted elsewhere", async ({ page, user }) => {
  await user.add(SHELF.slice(0, 1));
  const [{ id }] = await user.contents();
  for (const address of ["/", `/?content=${id}`]) {
    await page.goto(address);
    await button(page, /^Edit/).click();
    await editedText(page).fill("Before");
    await user.send("DELETE", `/v1/contents/${id}`);
    await expect(page.getByRole("alert")).toContainText("This was deleted elsewhere");
    await page.keyboard.type(` and after, at ${address}`);
    await button(page, "Restore and save").click();
    await expect(messages(page)).toHaveCount(1);
    expect(await storedMessages(user)).toEqual([`Before and after, at ${address}`]);
  }
});
