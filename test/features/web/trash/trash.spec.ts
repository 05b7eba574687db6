import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { button, expectAccessible, goToPage, messages, SHELF, test } from "../fixtures.ts";

test("an undo restores the same id, even on a slow line", async ({ page, user }) => {
  await user.add(SHELF);
  const before = await user.contents();
  await page.route(/\/v1\/(trash|contents\/bulk)/, (route) =>
    sleep(300).then(() => route.continue()),
  );
  await button(page, /^Delete The Rust/).click();
  await expect(page.getByText("Deleted 1 item.")).toBeVisible();
  await expect(messages(page)).toHaveCount(2);
  await button(page, "Undo").click();
  await expect(messages(page)).toHaveCount(3);
  expect(await user.contents()).toEqual(before);
});

test("the trash restores, drops and empties", async ({ page, user }) => {
  await user.add([...SHELF, { message: `Long ${"x".repeat(5000)}` }]);
  await user.send("POST", "/v1/contents/bulk", { q: "-nothing", delete: true, trash: true });
  await page.setViewportSize({ width: 360, height: 800 });
  await goToPage(page, "Trash");
  const rows = page.getByRole("main").getByRole("listitem");
  await expect(rows).toHaveCount(4);
  await expectAccessible(page);

  await button(page, /^Restore Lifetimes/).dblclick({ delay: 100 });
  await expect(rows).toHaveCount(3);
  await button(page, /^Delete for good: Sourdough/).click();
  await button(page, "Delete for good").click();
  await expect(rows).toHaveCount(2);
  await button(page, "Empty the trash").click();
  await button(page, "Cancel").click();
  await expect(rows).toHaveCount(2);
  await button(page, "Empty the trash").click();
  await button(page, "Delete for good").click();
  await expect(page.getByText("The trash is empty.")).toBeVisible();
  expect((await user.contents()).map(({ message }) => message)).toEqual(["Lifetimes at last"]);
});

test("one deletion is restored as a whole, or all of them", async ({ page, user }) => {
  await user.add([...SHELF, ...Array.from({ length: 120 }, (_, n) => ({ message: `Note ${n}` }))]);
  for (const q of ["Note", "-nothing"]) {
    await user.send("POST", "/v1/contents/bulk", { q, delete: true, trash: true });
  }
  await goToPage(page, "Trash");
  await button(page, "Restore these 120").click();
  await expect(page.getByText("Restored 120 items.")).toBeVisible();
  expect(await user.contents()).toHaveLength(120);
  await button(page, "Restore all").click();
  await expect(page.getByText("The trash is empty.")).toBeVisible();
  expect(await user.contents()).toHaveLength(123);
});
