import { expect } from "@playwright/test";
import { button, hold, messages, SHELF, storedMessages, tagField, test } from "./fixtures.ts";

/** Adds a note that the server stores, while the page gets only a 504 for it. */
const addWithLostAnswer = async (page, message) => {
  let hasArrived = false;
  await page.route("**/v1/contents/*", async (route) => {
    const response = await route.fetch();
    hasArrived ||= response.status() === 201;
    await route.fulfill(hasArrived ? { status: 504 } : { response });
  });
  await page.getByLabel("Note or link").fill(message);
  await button(page, "Add").click();
  await expect(page.getByRole("alert")).toContainText("504");
  await page.unrouteAll();
};

test("after a lost answer, no later note replaces the saved one", async ({ page, user }) => {
  await addWithLostAnswer(page, "Door code");
  await page.getByLabel("Note or link").fill("");
  await page.reload();
  await page.getByLabel("Note or link").fill("Milk");
  await button(page, "Add").click();
  await expect(messages(page)).toHaveText(["Milk", "Door code"]);
  await expect(page.locator(".toast")).toHaveCount(0);

  await addWithLostAnswer(page, "Gate code");
  await page.getByLabel("Note or link").fill("Eggs");
  await button(page, "Add").click();
  await expect(page.getByText("The earlier text had been saved")).toBeVisible();
  expect(await storedMessages(user)).toEqual(["Door code", "Eggs", "Gate code", "Milk"]);
});

test("a note that is sent again is stored once, with the tags of both sides", async ({
  page,
  user,
}) => {
  await addWithLostAnswer(page, "Door code");
  const [{ id }] = await user.contents();
  await user.send("PATCH", `/v1/contents/${id}`, { tags: ["theirs"] });
  await tagField(page).fill("mine");
  await button(page, "Add").click();
  await expect(page.locator("article .chip")).toHaveText(["theirs", "mine"]);

  await addWithLostAnswer(page, "Gate code");
  await addWithLostAnswer(page, "Eggs");
  await button(page, "Add").click();
  await expect(page.getByText("The earlier text had been saved")).toBeVisible();
  expect(await storedMessages(user)).toEqual(["Door code", "Eggs", "Gate code"]);
});

test("what another tab types during a slow save stays a draft", async ({ page, context, user }) => {
  await user.add(SHELF.slice(0, 1));
  await button(page, /^Edit/).click();
  await page.keyboard.type(", fed");
  const release = await hold(page, "**/v1/contents/*");
  await button(page, "Save").click();
  const other = await context.newPage();
  await other.goto("/");
  await other.getByRole("list", { name: "Items" }).getByLabel("Note or link").fill("Fed twice");
  const text = page.getByRole("form", { name: "Edit item" }).getByLabel("Note or link");
  await expect(text).toHaveValue("Fed twice");
  release();
  await button(page, "Save").click();
  await expect(messages(page)).toHaveText(["Fed twice"]);
});

test("drafts that the first release stored open whole", async ({ page, user }) => {
  await user.add(SHELF.slice(0, 1));
  const [{ id, message, tags }] = await user.contents();
  const me = await (await user.send("GET", "/v1/me")).json();
  const drafts = {
    // This draft still has the id of a note that was saved.
    new: { id, message: "Milk", tags: ["shop"], typing: "", hasOwnTags: true },
    [id]: { id, message: "Edited", tags, typing: "", base: { message, tags } },
    "captured Quote": {
      id: crypto.randomUUID(),
      message: "Quote, and a comment",
      tags: [],
      typing: "half",
      isCaptured: true,
    },
  };
  await page.evaluate(
    ([key, value]) => localStorage.setItem(key, value),
    [`tagger drafts ${me.id} open `, JSON.stringify(drafts)],
  );
  await page.goto("/new?text=Quote");
  await expect(page.getByLabel("Note or link")).toHaveValue("Quote, and a comment");
  await expect(tagField(page)).toHaveValue("half");
  await button(page, "Add").click();
  await button(page.getByRole("form", { name: "New item" }), "Add").click();
  await expect(messages(page)).toHaveText(["Milk", "Quote, and a comment"]);
  await button(page, "Save").click();
  await expect(messages(page)).toHaveText(["Milk", "Quote, and a comment", "Edited"]);
});
