import { expect } from "@playwright/test";
import { openSite } from "../../titles/site.ts";
import {
  test as base,
  button,
  hold,
  openTestService,
  storedMessages,
  titles,
} from "../fixtures.ts";

const PAGE = '<title>Rye &lt;b&gt; bread</title><meta name="description" content="Dark and sour">';

const test = base.extend({
  serviceUrl: [
    async ({ browserName: _ }, use) => {
      const links = { fetch_titles: true, allow_hosts: ["127.0.0.1"] };
      const service = await openTestService({ links });
      await use(await service.listen());
      await service.close();
    },
    { scope: "worker" },
  ],

  site: async ({ serviceUrl: _ }, use) => {
    const site = await openSite({ "/a": PAGE, "/b": PAGE });
    await use(site);
    site.close();
  },
});

const editor = (page) => page.getByLabel("Note or link");

test("a pasted link gets its title in the editor, where it can be taken out for good", async ({
  page,
  user,
  site,
}) => {
  await editor(page).fill(`${site.url}/a`);
  await expect(editor(page)).toHaveValue(`Rye <b> bread\n${site.url}/a\nDark and sour`);
  await editor(page).fill(`${site.url}/a`);
  await button(page, "Add").click();

  // A typed link is looked up only after it is saved.
  await editor(page).pressSequentially(`${site.url}/b`);
  await button(page, "Add").click();
  await expect(titles(page)).toHaveText(["Rye <b> bread", `${site.host}/a`]);
  expect(await storedMessages(user)).toEqual([
    `Rye <b> bread\n${site.url}/b\nDark and sour`,
    `${site.url}/a`,
  ]);
  expect(site.requests.map(({ url }) => url)).toEqual(["/a", "/b"]);
});

test("a slow site delays no save, and its title replaces nothing that was written meanwhile", async ({
  page,
  user,
  site,
}) => {
  const release = await hold(page, "**/v1/link-preview?*");
  await editor(page).fill(`${site.url}/a`);
  await button(page, "Add").click();
  await expect(titles(page)).toHaveText([`${site.host}/a`]);
  const [{ id }] = await user.contents();
  await user.send("PATCH", `/v1/contents/${id}`, { message: `Mine\n${site.url}/a` });

  await editor(page).fill(`${site.url}/b`);
  await editor(page).pressSequentially("\nMy note");
  await button(page, "Add").click();
  await expect(titles(page)).toHaveText([`${site.host}/b`, "Mine"]);
  await editor(page).fill("Another thought");

  release();
  await expect(titles(page)).toHaveText(["Rye <b> bread", "Mine"]);
  await expect(editor(page)).toHaveValue("Another thought");
  expect(await storedMessages(user)).toEqual([
    `Mine\n${site.url}/a`,
    `Rye <b> bread\n${site.url}/b\nMy note`,
  ]);
});
