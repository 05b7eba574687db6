import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { button, goToPage, hold, SHELF, storedMessages, test } from "./fixtures.ts";

const dropFile = async (page, selector, name, text) => {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent(selector, "drop", { dataTransfer });
};

test("neither a file dropped by mistake nor a picture is imported", async ({ page, user }) => {
  await dropFile(page, "textarea", "people.csv", "url\nhttps://example.org/\n");
  await button(page.getByRole("dialog", { name: "Import people.csv?" }), "Cancel").click();
  await goToPage(page, "Import & export");
  const picture = { name: "a.png", mimeType: "image/png", buffer: Buffer.from([0x89, 0x50]) };
  await page.locator("input[type=file]").setInputFiles(picture);
  await expect(page.getByRole("alert")).toContainText("a.png: This can't be imported");
  expect(await user.contents()).toEqual([]);
});

test("a dropped file is imported, with a question about its dates and a report", async ({
  page,
  user: _,
}) => {
  await dropFile(page, "main", "notes.csv", "text,date\nKept,01/02/2024\n,01/02/2024\n");
  await button(page.getByRole("dialog"), "Import").click();
  await expect(page.getByRole("alert")).toContainText("comes first. Choose one below.");
  await page.getByLabel("Dates").selectOption("Day first");
  await page.route("**/v1/import*", async (route) => {
    await expect(page.getByRole("progressbar")).toBeVisible();
    await route.continue();
  });
  await button(page, "Try again").click();
  await expect(page.getByText("Imported 1 item from notes.csv.")).toBeVisible();
  await expect(page.getByText("Row 3: the text must not be blank")).toBeVisible();
});

test("tags that look separated by spaces are asked about before anything is stored", async ({
  page,
  user,
}) => {
  await goToPage(page, "Import & export");
  const buffer = Buffer.from("url,tags,date\nhttps://example.org/,home light,soon\n");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
  await expect(page.getByText("Nothing is stored yet")).toBeVisible();
  expect(await user.contents()).toEqual([]);
  await button(page, "Import").click();
  await expect(page.getByRole("status").filter({ hasText: "Read as CSV" })).toContainText(
    "Note: Row 2",
  );
  expect(await user.contents()).toMatchObject([{ tags: ["home", "light"] }]);
});

test("an export is downloaded", async ({ page, user }) => {
  await user.add(SHELF);
  await goToPage(page, "Import & export");
  const downloadAs = async (format) => {
    await page.getByLabel("Format").selectOption(format);
    const started = page.waitForEvent("download");
    await button(page, "Download").click();
    return started;
  };
  expect(await readFile(await (await downloadAs("html")).path(), "utf8")).toContain("rust-lang");
  const download = await downloadAs("csv");
  expect(download.suggestedFilename()).toBe("tagger.csv");
  expect(await readFile(await download.path(), "utf8")).toContain(
    '"Sourdough starter","baking, to try"',
  );
});

test("files chosen during an import wait their turn, and each report names its file", async ({
  page,
  user,
}) => {
  await goToPage(page, "Import & export");
  const release = await hold(page, "**/v1/import*");
  for (const [name, text] of [
    ["a.txt", "https://a.example/"],
    ["empty.txt", ""],
    ["b.txt", "https://b.example/"],
  ]) {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
    await page.locator("input[type=file]").setInputFiles(file);
  }
  await expect(page.getByText("Next: b.txt")).toBeVisible();
  release();
  await expect(page.getByText(/^Imported/)).toHaveText([/from b.txt/, /from a.txt/]);
  await expect(page.getByRole("alert")).toHaveText("empty.txt: This file is empty.");
  expect(await storedMessages(user)).toEqual(["https://a.example/", "https://b.example/"]);
});
