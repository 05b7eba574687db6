import { expect, test } from "vitest";
import { createTitles, MAX_PAGES } from "../../../src/domain/titles/titles.ts";
import { personalToken } from "../../support/accounts.ts";
import { bodyOf, expectProblem, startService } from "../../support/service.ts";
import { HTML } from "./site.ts";
import { startSite } from "./support.ts";

const PAGE = '<title>Bread</title><meta name="description" content="Slowly">';
const FOUND = { title: "Bread", description: "Slowly" };
const NOTHING = { title: null, description: null };

const setUp = async (fetch_titles, pages = { "/": PAGE }) => {
  const site = await startSite(pages);
  const links = { fetch_titles, allow_hosts: [site.host] };
  const service = await startService({ database: { kind: "memory" }, links });
  return { site, service, user: await service.signUp(), url: `${site.url}/` };
};

const preview = (user, url) => user.api.v1["link-preview"].$get({ query: { url } });
const metadata = async (user, url) =>
  (await bodyOf(user.api.api.bookmarks.check.$get({ query: { url } }))).metadata;
const save = (user, json) => bodyOf(user.send("POST", "/api/bookmarks/", { json }), 201);

test("while titles are off, as they are by default, no page is asked", async () => {
  const { site, user, url } = await setUp(undefined);
  await expectProblem(preview(user, url), 409, "titles_not_enabled");
  expect(await metadata(user, url)).toMatchObject(NOTHING);
  expect(site.requests).toEqual([]);
});

test("a preview and a check give the page's title", async () => {
  const { user, url } = await setUp(true);
  expect(await bodyOf(preview(user, url))).toEqual({ url, ...FOUND });
  expect(await metadata(user, url)).toEqual({ url, ...FOUND, preview_image: null });
});

test("a page that can't be read gives nulls, and the log has the reason but no address", async () => {
  const { service, user, url } = await setUp(true);
  for (const other of [`${url}secret-path`, "mailto:a@b.example"]) {
    expect(await bodyOf(preview(user, other))).toEqual({ url: other, ...NOTHING });
  }
  expect(service.logs).toContainEqual(
    expect.objectContaining({ context: "titles", reason: "status_404" }),
  );
  expect(JSON.stringify(service.logs)).not.toContain("secret-path");
});

test("a preview of something that is no address is a 400", async () => {
  const { user } = await setUp(true);
  await expectProblem(preview(user, "no address"), 400, "invalid_request");
});

test("no page is asked for a read token, to save a link, or to check a saved one", async () => {
  const { site, service, user, url } = await setUp(true);
  expect(await metadata(await personalToken(service, user, "read"), url)).toMatchObject(NOTHING);
  await save(user, { url, description: "Mine" });
  expect(await metadata(user, url)).toMatchObject({ title: "", description: "Mine" });
  expect(site.requests).toEqual([]);
});

test("slow pages use up only their user's places, and saving goes on", async () => {
  const held = [];
  const pages = { "/": PAGE, "/slow": (response) => held.push(response) };
  const { service, user, url } = await setUp(true, pages);
  const slow = Array.from({ length: MAX_PAGES.perUser }, () => bodyOf(preview(user, `${url}slow`)));
  await expect.poll(() => held.length).toBe(MAX_PAGES.perUser);

  await expectProblem(preview(user, url), 429, "too_many_previews");
  expect(await metadata(user, url)).toMatchObject(NOTHING);
  await save(user, { url: `${url}slow` });
  expect(await bodyOf(preview(await service.signUp(), url))).toMatchObject(FOUND);

  for (const response of held) response.writeHead(200, HTML).end(PAGE);
  expect(await Promise.all(slow)).toMatchObject(slow.map(() => FOUND));
  expect(await bodyOf(preview(user, url))).toMatchObject(FOUND);
});

test("all users together have a limit too", async () => {
  const titles = createTitles(async () => FOUND);
  const asked = Array.from({ length: MAX_PAGES.inAll + 1 }, (_, user) =>
    titles.preview(user, "url"),
  );
  const refusals = (await Promise.all(asked)).flatMap(({ error }) => error ?? []);
  expect(refusals).toEqual([{ kind: "TooManyPreviews" }]);
});
