import { expect } from "@playwright/test";
import {
  button,
  expectAccessible,
  goToPage,
  logIn,
  openMenu,
  openTestService,
  PASSWORD,
  test,
} from "./fixtures.ts";

/** Has a service of its own, so that the list holds only this test's users. */
const adminTest = test.extend({
  service: async ({ browserName: _ }, use) => {
    const service = await openTestService({ api: { port: 0, library_limit_mib: 1 } });
    await use(service);
    await service.close();
  },
  baseURL: async ({ service }, use) => use(await service.listen()),
});

adminTest("an admin manages users on a phone", async ({ context, request, service }) => {
  const create = (username, role) =>
    service.dependencies.accounts.create({ username, password: PASSWORD }, role);
  await create("root", "admin");
  await create(`<b>${"w".repeat(120)}`, "user");
  for (let n = 0; n < 48; n++) await create(`user ${n}`, "user");
  const loginStatus = async (password) =>
    (await request.post("/login", { data: { username: "ada", password } })).status();

  const page = await context.newPage();
  await page.setViewportSize({ width: 360, height: 900 });
  await page.route("**/v1/admin/**", (route) => setTimeout(() => route.continue(), 100));
  await page.goto("/");
  await logIn(page, "root");
  await goToPage(page, "Users");
  const rows = page.getByRole("list", { name: "Users" }).getByRole("listitem");
  await expect(rows).toHaveCount(50);
  await expect(rows.first().getByRole("button")).toHaveCount(0);
  await expectAccessible(page);

  await page.getByLabel("Username").fill("root");
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create user").click();
  await expect(page.getByRole("alert")).toContainText("taken");
  await page.getByLabel("Username").fill("ada");
  await button(page, "Create user").click();
  await button(page, "Show more").click();
  await expect(rows).toHaveCount(51);

  const dialog = page.getByRole("dialog");
  const confirm = async (action) => {
    await button(page, `${action}: ada`).click();
    await button(dialog, action).click();
  };
  await confirm("Make admin");
  await expect(rows.last()).toContainText("Admin ·");
  await confirm("Demote");
  await expect(rows.last()).toContainText("User ·");
  await confirm("Disable");
  await expect(rows.last()).toContainText("Disabled");
  expect(await loginStatus(PASSWORD)).toBe(401);
  await confirm("Enable");
  await expect(rows.last()).not.toContainText("Disabled");

  await confirm("Issue reset code");
  const code = await dialog.getByLabel("Copy this code").inputValue();
  await expectAccessible(page);
  await button(dialog, "Done").click();
  await request.post("/v1/password-reset", { data: { code, newPassword: "another horse" } });
  expect(await loginStatus("another horse")).toBe(200);

  await button(page, "Recover: ada").click();
  await expect(dialog.getByRole("listitem")).toHaveText(["Password", "Logins: 1"]);
  await button(dialog, "Recover").click();
  const second = await dialog.getByLabel("Copy this code").inputValue();
  expect(await loginStatus("another horse")).toBe(401);
  await button(dialog, "Done").click();
  await request.post("/v1/password-reset", {
    data: { code: second, newPassword: "another horse" },
  });
  expect(await loginStatus("another horse")).toBe(200);

  await button(page, "Delete: ada").click();
  await dialog.getByLabel("to confirm").fill("no");
  await button(dialog, "Delete for good").click();
  await expect(dialog.getByRole("alert")).toContainText("Nothing was deleted");
  await dialog.getByLabel("to confirm").fill("delete");
  await button(dialog, "Delete for good").click();
  await expect(rows).toHaveCount(50);
  expect(await loginStatus("another horse")).toBe(401);
});

adminTest(
  "a library says how full it is, and warns before it refuses",
  async ({ context, account }) => {
    await account.add(Array.from({ length: 10 }, (_, n) => ({ message: `${n} `.repeat(48_000) })));
    const page = await context.newPage();
    await page.goto("/");
    await logIn(page, account.username);
    await expect(page.getByText("This library is 91% full.")).toBeVisible();
    await openMenu(page);
    await expect(page.getByText("10 items · 937.5 KB of 1 MB")).toBeVisible();
  },
);

test("others are not shown the admin's screen", async ({ page, user: _ }) => {
  await page.goto("/?view=users");
  await expect(page.getByText("Nothing here yet")).toBeVisible();
  await openMenu(page);
  await expect(page.getByRole("link", { name: "Account" })).toBeVisible();
  await expect(page.getByRole("link", { name: "Users" })).toHaveCount(0);
});
