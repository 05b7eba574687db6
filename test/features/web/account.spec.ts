import { expect } from "@playwright/test";
import { button, goToPage, logIn, logOut, messages, PASSWORD, test } from "./fixtures.ts";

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

test("another login is ended", async ({ page, user }) => {
  await goToPage(page, "Account");
  await button(page, "End").click();
  await expect(page.getByRole("list", { name: "Logins" }).getByRole("listitem")).toHaveText([
    /This one/,
  ]);
  await expect(user.contents()).rejects.toThrow("401");
});

test("a personal token works until it is revoked", async ({ page, request, user: _ }) => {
  await goToPage(page, "Account");
  await page.getByLabel("Name").fill("backup");
  await button(page, "Create token").click();
  const headers = {
    Authorization: `Bearer ${await page.getByLabel("Copy this token").inputValue()}`,
  };
  const status = async () => (await request.get("/v1/me", { headers })).status();
  expect(await status()).toBe(200);
  await button(page, "Revoke backup").click();
  await expect.poll(status).toBe(401);
});

test("the password is changed", async ({ page, request, user }) => {
  await goToPage(page, "Account");
  await page.getByLabel("Current password").fill(PASSWORD);
  await page.getByLabel("New password").fill("another one");
  await button(page, "Change password").click();
  await expect(page.getByText("Your password is changed")).toBeVisible();
  const data = { username: user.username, password: "another one" };
  expect((await request.post("/login", { data })).status()).toBe(200);
});
