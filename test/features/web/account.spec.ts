import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { button, goToPage, logIn, logOut, messages, PASSWORD, SHELF, test } from "./fixtures.ts";

test("a new user registers, stays logged in with no token for scripts, and logs out", async ({
  page,
  context,
}) => {
  await page.goto("/");
  const other = await context.newPage();
  await other.goto("/");
  await expect(button(other, "Log in")).toBeVisible();
  await page.getByLabel("Username").fill("newcomer");
  await button(page, "Create an account").click();
  await expect(page.getByLabel("Username")).toHaveValue("newcomer");
  await page.getByLabel("Password").fill("short");
  await button(page, "Create account").click();
  await expect(page.getByRole("alert")).toContainText("at least 8");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page.getByText("Nothing here yet")).toBeVisible();
  await expect(other.getByText("Nothing here yet")).toBeVisible();
  await other.close();

  await page.reload();
  await expect(page.getByText("Nothing here yet")).toBeVisible();
  expect(await context.cookies()).toMatchObject([{ httpOnly: true, sameSite: "Strict" }]);
  const readable = await page.evaluate(() =>
    JSON.stringify([document.cookie, localStorage, sessionStorage]),
  );
  expect(readable).not.toMatch(/tgr_|eyJ/);

  await logOut(page);
  await expect(button(page, "Log in")).toBeVisible();
  await page.reload();
  await expect(button(page, "Log in")).toBeVisible();
});

test("an expired access token is renewed unseen", async ({ page, user: _ }) => {
  await page.route("**/v1/contents/*", (route) => route.fulfill({ status: 401 }), { times: 1 });
  await page.getByLabel("Note or link").fill("Still here");
  await button(page, "Add").click();
  await expect(messages(page)).toHaveText(["Still here"]);
});

test("a login that ends keeps the draft", async ({ page, user }) => {
  await page.getByLabel("Note or link").fill("Half a thought");
  await user.send("POST", "/v1/me/password", {
    currentPassword: PASSWORD,
    newPassword: "another one",
  });
  await expect(page.getByText("Your login has ended")).toBeVisible();
  await expect(page.getByLabel("Username")).toHaveValue(user.username);
  await logIn(page, user.username, "another one");
  await expect(page.getByLabel("Note or link")).toHaveValue("Half a thought");
});

test("logins, personal tokens and the password are managed", async ({ page, request, user }) => {
  await goToPage(page, "Account");
  await button(page, "End").click();
  await expect(page.getByRole("list", { name: "Logins" }).getByRole("listitem")).toHaveText([
    /This one/,
  ]);
  await expect(user.contents()).rejects.toThrow("401");

  await page.getByLabel("Name").fill("backup");
  await button(page, "Create token").click();
  const headers = {
    Authorization: `Bearer ${await page.getByLabel("Copy this token").inputValue()}`,
  };
  const status = async () => (await request.get("/v1/me", { headers })).status();
  expect(await status()).toBe(200);
  await button(page, "Revoke backup").click();
  await expect.poll(status).toBe(401);

  await page.getByLabel("Current password").fill(PASSWORD);
  await page.getByLabel("New password").fill("another one");
  await button(page, "Change password").click();
  await expect(page.getByText("Your password is changed")).toBeVisible();
});

test("a dropped file is imported, with a question about its dates and a report", async ({
  page,
  user: _,
}) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["text,date\nKept,01/02/2024\n,01/02/2024\n"], "notes.csv"));
    return transfer;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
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
