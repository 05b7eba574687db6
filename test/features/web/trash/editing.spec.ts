import { expect } from "@playwright/test";
import { button, expectAccessible, messages, SHELF, test } from "../fixtures.ts";

test("saving what was deleted elsewhere leaves that side's Undo no second copy", async ({
  page,
  user,
}) => {
  await user.add(SHELF.slice(0, 1));
  const [{ id, createdAt }] = await user.contents();
  const remove = () => user.send("DELETE", `/v1/contents/${id}?trash=true`);
  const undo = () => user.send("POST", "/v1/trash/restore", { ids: [id] });
  const notice = page.getByText("This was deleted elsewhere");
  await button(page, /^Edit/).click();
  await remove();
  await expect(notice).toBeVisible();
  await expectAccessible(page);
  await undo();
  await expect(notice).toHaveCount(0);

  await page.keyboard.type(", fed");
  await remove();
  await page.keyboard.press("Control+Enter");
  await expect(page.getByText("It had been deleted elsewhere, and is back")).toBeVisible();
  await expect(messages(page)).toHaveText(["Sourdough starter, fed"]);
  await undo();
  expect(await user.contents()).toMatchObject([{ id, createdAt }]);
});
