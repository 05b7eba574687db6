import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { TOTP } from "otpauth";
import { button, expectAccessible, goToPage, logIn, logOut, PASSWORD, test } from "../fixtures.ts";

test("a user turns the second step on, logs in with it, and turns it off", async ({
  page,
  user,
}) => {
  await goToPage(page, "Account");
  await button(page, "Turn on").click();
  await page.getByLabel("Your password").fill(PASSWORD);
  await button(page, "Continue").click();
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await expectAccessible(page);
  const secret = await page.getByLabel("Key", { exact: true }).inputValue();
  await page.getByLabel("Code from the app").fill(new TOTP({ secret }).generate());
  await button(page, "Confirm").click();
  const listed = page.getByRole("list", { name: "Recovery codes" }).getByRole("listitem");
  await expect(listed).toHaveCount(10);
  const codes = await listed.allTextContents();
  const [first, second] = codes;
  const started = page.waitForEvent("download");
  await button(page, "Download").click();
  expect(await readFile(await (await started).path(), "utf8")).toBe(`${codes.join("\n")}\n`);

  await logOut(page);
  await expect(page.getByLabel("Username")).toBeFocused();
  await logIn(page, user.username);
  await expect(page.getByLabel("Code", { exact: true })).toBeFocused();
  await page.keyboard.type(first);
  await page.keyboard.press("Enter");

  await goToPage(page, "Account");
  await expect(page.getByText("Recovery codes left: 9")).toBeVisible();
  await button(page, "Turn off").click();
  await page.getByLabel("Your password").fill(PASSWORD);
  await page.getByLabel("Code or recovery code").fill(second);
  await button(page, "Turn off").click();
  await expect(button(page, "Turn on")).toBeVisible();
});

test("deleting the account takes a code, and the last recovery code is no dead end", async ({
  page,
  request,
  account,
}) => {
  const { secret } = await (
    await account.send("POST", "/v1/me/totp", { password: PASSWORD })
  ).json();
  const otp = new TOTP({ secret }).generate();
  const confirmed = await account.send("POST", "/v1/me/totp/confirm", { otp });
  const [last, ...others] = (await confirmed.json()).recoveryCodes;
  for (const otp of others) {
    await request.post("/login", { data: { username: account.username, password: PASSWORD, otp } });
  }
  await page.goto("/?view=account");
  await logIn(page, account.username);
  await page.getByLabel("Code", { exact: true }).fill(last);
  await page.keyboard.press("Enter");
  await expect(page.getByText("This login used your last recovery code")).toBeVisible();

  await button(page, "Replace the authenticator").click();
  await page.getByLabel("Your password").fill(PASSWORD);
  await button(page, "Continue").click();
  const next = await page.getByLabel("Key", { exact: true }).inputValue();
  await page.getByLabel("Code from the app").fill(new TOTP({ secret: next }).generate());
  await button(page, "Confirm").click();
  const code = await page
    .getByRole("list", { name: "Recovery codes" })
    .locator("li")
    .first()
    .innerText();

  await button(page, "Delete account").click();
  await page.getByLabel("Your password").fill(PASSWORD);
  await page.getByLabel("Code or recovery code").fill(code);
  await button(page, "Delete for good").click();
  await expect(button(page, "Log in")).toBeVisible();
});
