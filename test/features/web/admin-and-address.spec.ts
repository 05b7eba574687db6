import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { openService } from "../../../dist/index.js";
import {
  button,
  expectSound,
  goToPage,
  logIn,
  messages,
  openMenu,
  PASSWORD,
  SHELF,
  test,
} from "./fixtures.ts";

/** Has a service of its own, so that the list holds only this test's users. */
const adminTest = test.extend({
  service: async ({ browserName: _ }, use) => {
    const service = await openService({
      config: {
        database: { kind: "memory" },
        api: { port: 0, library_limit_mib: 1 },
        auth: { bcrypt_cost: 4 },
        log: { level: "error" },
      },
    });
    await use(service);
    await service.close();
  },
  baseURL: async ({ service }, use) => use(await service.listen()),
});

adminTest("an admin manages users on a phone", async ({ context, request, service }, info) => {
  const create = (username, role) =>
    service.dependencies.accounts.create({ username, password: PASSWORD }, role);
  await create("root", "admin");
  await create(`<b>${"w".repeat(120)}`, "user");
  for (let n = 0; n < 48; n++) await create(`user ${n}`, "user");
  const canLogIn = async (password) =>
    (await request.post("/login", { data: { username: "ada", password } })).ok();

  const page = await context.newPage();
  await page.setViewportSize({ width: 360, height: 900 });
  await page.route("**/v1/admin/**", (route) => setTimeout(() => route.continue(), 100));
  await page.goto("/");
  await logIn(page, "root");
  await goToPage(page, "Users");
  const rows = page.getByRole("list", { name: "Users" }).getByRole("listitem");
  await expect(rows).toHaveCount(50);
  await expect(rows.first().getByRole("button")).toHaveCount(0);
  await expectSound(page);
  await page.screenshot({ path: info.outputPath("users.png") });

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
  expect(await canLogIn(PASSWORD)).toBe(false);
  await confirm("Enable");
  await expect(rows.last()).not.toContainText("Disabled");

  await confirm("Issue reset code");
  const code = await dialog.getByLabel("Copy this code").inputValue();
  await expectSound(page);
  await button(dialog, "Done").click();
  await request.post("/v1/password-reset", { data: { code, newPassword: "another horse" } });
  expect(await canLogIn("another horse")).toBe(true);

  await button(page, "Recover: ada").click();
  await expect(dialog.getByRole("listitem")).toHaveText(["Password", "Logins: 1"]);
  await page.screenshot({ path: info.outputPath("recover.png") });
  await button(dialog, "Recover").click();
  const second = await dialog.getByLabel("Copy this code").inputValue();
  expect(await canLogIn("another horse")).toBe(false);
  await button(dialog, "Done").click();
  await request.post("/v1/password-reset", {
    data: { code: second, newPassword: "another horse" },
  });
  expect(await canLogIn("another horse")).toBe(true);

  await button(page, "Delete: ada").click();
  await dialog.getByLabel("to confirm").fill("no");
  await button(dialog, "Delete for good").click();
  await expect(dialog.getByRole("alert")).toContainText("Nothing was deleted");
  await dialog.getByLabel("to confirm").fill("delete");
  await button(dialog, "Delete for good").click();
  await expect(rows).toHaveCount(50);
  expect(await canLogIn("another horse")).toBe(false);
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

test("a content's address survives a login and follows changes", async ({ page, account }) => {
  await account.add(SHELF);
  const { id } = await (await account.send("POST", "/v1/contents", { message: "Alone" })).json();
  await page.goto(`/?content=${id.toUpperCase()}`);
  await logIn(page, account.username);
  await expect(messages(page)).toHaveText(["Alone"]);
  await expectSound(page);

  await button(page, "Edit Alone").click();
  await page.getByLabel("Note or link").fill("Edited");
  await button(page, "Save").click();
  await expect(messages(page)).toHaveText(["Edited"]);
  await account.send("PATCH", `/v1/contents/${id}`, { message: "From elsewhere" });
  await expect(messages(page)).toHaveText(["From elsewhere"]);

  await button(page, "Delete From elsewhere").click();
  await expect(page.getByText("No such item")).toBeVisible();
  await page.getByRole("link", { name: "Show the whole library" }).click();
  await expect(messages(page)).toHaveCount(SHELF.length);
});

test("a wrong address says what is wrong", async ({ page, user: _ }) => {
  for (const [id, title] of [
    [randomUUID(), "No such item"],
    ["../me", "This is not an item's address"],
    ["", "This is not an item's address"],
  ]) {
    await page.goto(`/?content=${id}`);
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
  }
  await expectSound(page);
});

// #region groups
test("a content's address works in a group's library", async ({ page, user }) => {
  const group = await (await user.send("POST", "/v1/groups", { name: "Kitchen" })).json();
  const added = await user.send("POST", `/v1/contents?group=${group.id}`, { message: "Ours" });
  await page.goto(`/?content=${(await added.json()).id}&library=${group.id}`);
  await expect(messages(page)).toHaveText(["Ours"]);
});
// #endregion
