import { randomUUID } from "node:crypto";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { openService } from "../../../dist/index.js";

export const PASSWORD = "correct horse";

export const logIn = async (page, username, password = PASSWORD) => {
  await page.getByLabel("Username").fill(username);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Log in" }).click();
};

/** The built service, quiet and with fast password hashes. It is in memory unless `config` differs. */
export const openTestService = (config = {}, keyFile?) =>
  openService({
    config: {
      database: { kind: "memory" },
      api: { port: 0 },
      auth: { bcrypt_cost: 4 },
      log: { level: "error" },
      ...config,
    },
    keyFile,
  });

const serveFrom = (folder) =>
  openTestService({ database: { directory: join(folder, "db") } }, join(folder, "keys.json"));

/** Records each crash, CSP violation, alert and request to another host. A test expects none. */
const faultsOf = (page, serviceUrl) => {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on(
    "console",
    (line) => /Content.Security.Policy/.test(line.text()) && faults.push(line.text()),
  );
  page.on("request", (request) => {
    if (request.url().startsWith("http") && !request.url().startsWith(serviceUrl))
      faults.push(request.url());
  });
  return faults;
};

const newAccount = async (request) => {
  const data = { username: `user-${randomUUID().slice(0, 8)}`, password: PASSWORD };
  await request.post("/register", { data });
  const token = await (await request.post("/login", { data })).json();
  const send = (method, path, body?) =>
    request.fetch(path, {
      method,
      data: body,
      headers: { Authorization: `Bearer ${token}` },
      failOnStatusCode: true,
    });
  return {
    username: data.username,
    send,
    add: (items) => send("POST", "/v1/import", items),
    contents: async () => (await send("GET", "/v1/export?format=json")).json(),
  };
};

export const test = base.extend({
  folder: [
    async ({ browserName }, use) => {
      const folder = await mkdtemp(join(tmpdir(), `tagger-${browserName}-`));
      await chmod(folder, 0o755);
      await use(folder);
      await rm(folder, { recursive: true });
    },
    { scope: "worker" },
  ],

  /** The built service on an embedded PostgreSQL. */
  serviceUrl: [
    async ({ folder }, use) => {
      const service = await serveFrom(folder);
      await use(await service.listen());
      await service.close();
    },
    { scope: "worker" },
  ],

  /** Another instance on the same database. */
  secondUrl: [
    async ({ folder, serviceUrl: _ }, use) => {
      const service = await serveFrom(folder);
      await use(await service.listen());
      await service.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ serviceUrl }, use) => use(serviceUrl),

  page: async ({ page, serviceUrl }, use) => {
    const faults = faultsOf(page, serviceUrl);
    await use(page);
    expect(faults).toEqual([]);
  },

  /** A new account, and a way to use it as curl would. */
  account: async ({ request }, use) => use(await newAccount(request)),

  /** Another account, with a browser of its own on the second instance. Not yet logged in. */
  colleague: async ({ browser, request, secondUrl }, use) => {
    const context = await browser.newContext({ baseURL: secondUrl });
    const page = await context.newPage();
    const faults = faultsOf(page, secondUrl);
    await use({ ...(await newAccount(request)), page });
    await context.close();
    expect(faults).toEqual([]);
  },

  /** The same account as `account`, logged in on the page. */
  user: async ({ page, account }, use) => {
    await page.goto("/");
    await logIn(page, account.username);
    await expect(page.getByText("Nothing here yet")).toBeVisible();
    await use(account);
  },
});

export const SHELF = [
  { message: "Sourdough starter", tags: ["baking", "to try"], createdAt: "2024-01-01" },
  {
    message: "The Rust book https://doc.rust-lang.org/book/",
    tags: ["rust", "to try"],
    createdAt: "2024-01-02",
  },
  { message: "Lifetimes at last", tags: ["rust"], createdAt: "2024-01-03" },
];

export const LINKS = [
  {
    message: "Café numérique\nhttps://cafe.example/",
    tags: ["food"],
    createdAt: "2024-01-01T12:00:00Z",
  },
  {
    message: `Python __init__ and 2*3*4\nhttps://python.example/\n\n${"A **long** note\n".repeat(9)}`,
    tags: ["python"],
    createdAt: "2024-01-02",
  },
  {
    message: "1984. A review\nhttps://www.books.example/a%20review",
    tags: ["books", "unread"],
    createdAt: "2024-01-03",
  },
];

export const messages = (page) => page.locator("article .prose");
export const titles = (page) => page.locator("article .title");
export const button = (scope, name) =>
  scope.getByRole("button", { name, exact: typeof name === "string" });
export const search = (page) => page.getByLabel("Search", { exact: true });
export const tagField = (page) => page.getByLabel("Tags", { exact: true });
export const openMenu = (page) => page.getByTitle(/^Menu of/).click();

export const goToPage = async (page, name) => {
  if (name !== "Library" && name !== "Tags") await openMenu(page);
  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name }).click();
};

export const logOut = async (page) => {
  await openMenu(page);
  await button(page, "Log out").click();
};

/** Holds back every matching request until the returned function is called. */
export const hold = async (page, pattern, answer = (route) => route.continue()) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(pattern, (route) => released.then(() => answer(route)));
  return release;
};

export const storedMessages = async (account) =>
  (await account.contents()).map(({ message }) => message).sort();

/** Expects the page to pass axe's checks, and to need no sideways scrolling. */
export const expectAccessible = async (page) => {
  await expect(page.getByText("Loading…")).toHaveCount(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual(
    [],
  );
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
  ).toBeLessThanOrEqual(0);
};
