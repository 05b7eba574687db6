import { test as base, expect } from "@playwright/test";
import { freePort } from "../../../support/free-port.ts";
import { openIdProvider } from "../../outside-login/providers.ts";
import {
  button,
  goToPage,
  logIn,
  logOut,
  messages,
  openTestService,
  PASSWORD,
} from "../fixtures.ts";
import { authorizeByPassword, tryOut } from "../swagger.ts";
import { startCaddy } from "./caddy.ts";

const test = base.extend({
  ignoreHTTPSErrors: true,

  /**
   * The service behind a proxy at /tagger. The test fails if a page requests a path outside that.
   */
  site: async ({ context, request }, use) => {
    const port = await freePort();
    const origin = `https://localhost:${port}`;
    const url = `${origin}/tagger`;
    const provider = await openIdProvider(url);
    const service = await openTestService({
      api: { port: 0, public_url: url },
      providers: { company: provider.config },
    });
    const stopCaddy = await startCaddy(port, await service.listen());
    const asked = [];
    context.on("request", (sent) => asked.push(sent.url()));
    try {
      await expect(() => request.get(`${url}/healthcheck`, { failOnStatusCode: true })).toPass();
      const data = { username: "ada", password: PASSWORD };
      await request.post(`${url}/register`, { data });
      const token = await (await request.post(`${url}/login`, { data })).json();
      const headers = { Authorization: `Bearer ${token}` };
      const send = (method, address, data?) =>
        request.fetch(new URL(address, `${url}/`).href, {
          method,
          data,
          headers,
          failOnStatusCode: true,
        });
      await use({ url, send });
      expect(asked.filter((one) => one.startsWith(origin) && !one.startsWith(url))).toEqual([]);
    } finally {
      await stopCaddy();
      provider.close();
      await service.close();
    }
  },
});

test("the page logs in, hears of changes, imports, captures and logs out", async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await logIn(page, "ada");
  await expect(page.getByText("Nothing here yet")).toBeVisible();
  await site.send("POST", "v1/contents", { message: "From curl", tags: ["rye"] });
  await expect(messages(page)).toHaveText(["From curl"]);
  await page.getByRole("navigation", { name: "Filter by tag" }).getByText("rye").click();
  await expect(page).toHaveURL(`${site.url}/?tag=rye`);

  await goToPage(page, "Import & export");
  const buffer = Buffer.from('[{"message":"From a file"}]');
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.json", mimeType: "application/json", buffer });
  await expect(page.getByText(/Imported 1/)).toBeVisible();
  await goToPage(page, "Account");
  await expect(page.getByLabel("Server address")).toHaveValue(site.url);

  await page.goto(`${site.url}/new?text=Captured`);
  await page.getByLabel("Note or link").press("Control+Enter");
  await expect(messages(page)).toHaveText(["Captured", "From a file", "From curl"]);
  await logOut(page);
  await expect(button(page, "Log in")).toBeVisible();
  expect(await page.context().cookies()).toEqual([]);
});

test("a capture outlasts a login at the provider", async ({ page, site }) => {
  await page.goto(`${site.url}/new?text=Captured`);
  await button(page, "Continue with Company").click();
  await page.getByLabel("Who").fill("bob");
  await button(page, "Go").click();
  await expect(page.getByLabel("Note or link")).toHaveValue("Captured");
});

test("an invitation outlasts a provider's refusal and login, and leads into the group", async ({
  page,
  site,
}) => {
  const { id } = await (await site.send("POST", "v1/groups", { name: "Kitchen" })).json();
  await site.send("POST", `v1/contents?group=${id}`, { message: "Ours" });
  const { code } = await (
    await site.send("POST", `v1/groups/${id}/invitations`, { role: "reader" })
  ).json();
  await page.goto(`${site.url}/?view=groups#join=${code}`);
  for (const name of ["", "bob"]) {
    await expect(page.getByText("ada invites you to Kitchen")).toBeVisible();
    await button(page, "Continue with Company").click();
    await page.getByLabel("Who").fill(name);
    await button(page, "Go").click();
  }
  await button(page, "Join").click();
  await expect(messages(page)).toHaveText(["Ours"]);
});

test("a share, its feed, and every address in an answer lead somewhere", async ({ page, site }) => {
  const made = await site.send("POST", "v1/contents", { message: "Rye bread", tags: ["rye"] });
  const saved = await site.send("POST", "v1/searches", { name: "Rye", q: "tag:rye" });
  for (const { location } of [made.headers(), saved.headers()])
    expect(location).toMatch(/^\/tagger\/v1\//);
  const { links } = await (await site.send("GET", `${made.headers().location}?links=true`)).json();
  expect(links.getContent.href).toBe(made.headers().location);
  const group = await (await site.send("POST", "v1/groups", { name: "Kitchen" })).json();
  expect(group.links.getGroup.href).toBe(`/tagger/v1/groups/${group.id}`);

  const share = await (await site.send("POST", "v1/shares", { title: "Rye", q: "tag:rye" })).json();
  expect(share.links.deleteShare.href).toBe(`/tagger/v1/shares/${share.id}`);
  await page.goto(`${share.url}/`);
  await expect(page.getByText("Rye bread")).toBeVisible();
  const feed = await page.getByText("Atom feed").evaluate((link) => link.href);
  expect(feed).toBe(`${share.url}/feed`);
  expect(await (await site.send("GET", feed)).text()).toContain(`href="${feed}"`);
});

test("Swagger UI authorizes with a password, and sends a request", async ({ page, site }) => {
  await page.goto(`${site.url}/docs`);
  await button(page, "Authorize").click();
  await authorizeByPassword(page, { username: "ada" });
  await expect(button(page, "Remove authorization")).toBeVisible();
  await button(page, "Close").first().click();
  await tryOut(page, "createContent", "201");
});
