import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { button, goToPage, messages, search, test } from "./fixtures.ts";

const TAGGED = ["work", "work/project", "work::a b", "workshop", "lang::python", "lang::c"].map(
  (tag) => ({ message: `On ${tag}`, tags: [tag] }),
);

const delayTags = (page) =>
  page.route("**/v1/tags?*", async (route) => {
    await sleep(300);
    await route.continue().catch(() => {});
  });
const tagsOf = async (user) => (await user.contents()).flatMap(({ tags }) => tags).sort();

test("a parent includes its children, and a tag is found by any part", async ({ page, user }) => {
  await user.add(TAGGED);
  const tags = page.getByRole("navigation", { name: "Filter by tag" });
  await expect(button(tags, "Tags under work")).toBeVisible();
  await delayTags(page);
  await tags.getByTitle("work", { exact: true }).click();
  await expect(messages(page)).toHaveCount(3);
  await expect(tags.getByTitle("work/project")).toHaveText("project 1");
  await expect(tags.getByTitle("work", { exact: true })).toHaveText("work 1+");
  await expect(search(page)).toBeEmpty();
  await expect(page.locator(".editor .chip")).toHaveText(["work"]);
  await page.getByLabel("Stop filtering by work").click();
  await expect(messages(page)).toHaveCount(6);
  await page.locator("article").getByRole("link", { name: "work", exact: true }).click();
  await expect(messages(page)).toHaveCount(3);
  await tags.getByTitle("work", { exact: true }).click();
  await tags.getByLabel("Find a tag").fill("pyth");
  await page.keyboard.press("Enter");
  await expect(messages(page)).toHaveText(["On lang::python"]);
  await expect(tags.getByLabel("Find a tag")).toBeEmpty();
});

test("a rename takes the children along, and merges only after a warning", async ({
  page,
  user,
}) => {
  await user.add(TAGGED);
  await goToPage(page, "Tags");
  await delayTags(page);
  await button(page, "Rename work").click();
  await page.keyboard.type("job");
  await page.keyboard.press("Enter");
  await expect(button(page, "Rename job")).toBeFocused();
  const renamed = ["job", "job/project", "job::a b", "lang::c", "lang::python", "workshop"];
  await expect.poll(() => tagsOf(user)).toEqual(renamed);

  await button(page, "Rename lang::c").click();
  await page.getByLabel("New name").fill("lang::python");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("Nothing has changed yet");
  expect(await tagsOf(user)).toEqual(renamed);
  await button(page, "Merge").click();
  await expect(button(page, "Rename lang::c")).toHaveCount(0);
});

test("Back returns to the Tags page with its search", async ({ page, user }) => {
  await user.add(TAGGED);
  await goToPage(page, "Tags");
  await page.getByLabel("Find a tag").fill("shop");
  await page.getByRole("link", { name: "workshop" }).click();
  await page.goBack();
  await expect(page.getByLabel("Find a tag")).toHaveValue("shop");
});
