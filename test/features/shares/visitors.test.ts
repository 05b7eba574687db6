import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cursorAt } from "#kit/http";
import { parseQuery } from "../../../src/domain/contents/query/parse.ts";
import { createAdmission } from "../../../src/domain/shares/admission.ts";
import { skipAhead } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { create, fill, page, userWith } from "../contents/support.ts";
import { share, shown, statusOf, textOf, viewsOf } from "./support.ts";

describe.each(BACKENDS)("visitors on %s", (backend) => {
  const service = useService(backend, { metrics: { token: "its-own" } });

  test("no query and no cursor widens a share", async () => {
    const library = { "in 1": ["a"], "out 1": ["a", "x"], "in 2": ["b"], "out 2": [] };
    const user = await userWith(service, library);
    const { url } = await share(user, "#b or #a not #x");
    const places = (await page(user)).items.map(({ id, createdAt }) => ({ id, createdAt }));
    const term = fc.constantFrom("#a", "#x", "not #b", "out", "in", "is:untagged", "tag:x*");
    const glue = fc.constantFrom(" or ", " or ", " ", " or not ", ") or (", '" or "');
    const q = fc.array(fc.tuple(glue, term), { maxLength: 3 });
    const cursor = fc.constantFrom(...places.map((place) => cursorAt("contents newest", place)));
    const seen = new Set();
    const property = fc.asyncProperty(q, fc.option(cursor), async (parts, cursor) => {
      const query = { q: parts.flat().slice(1).join(""), ...(cursor && { cursor }) };
      const response = await service.send("GET", `${url}/items?${new URLSearchParams(query)}`);
      expect(response.status, query.q).toBe(parseQuery(query.q).ok ? 200 : 400);
      for (const { message } of (await response.json()).items ?? []) seen.add(message);
      expect(await textOf(service, `${url}?${new URLSearchParams(query)}`)).not.toMatch(/out \d/);
    });
    await fc.assert(property, { seed: 15, numRuns: 60 });
    expect([...seen].sort()).toEqual(["in 1", "in 2"]);
    expect(await shown(service, { url }, { q: "#a or #x" })).toEqual(["in 1"]);
  });

  test("nothing tells of the rest of the library", async () => {
    const user = await userWith(service, { one: ["a"] });
    const made = await share(user, "#a not #unlisted");
    const read = async (path) => {
      const response = await service.send("GET", path);
      return response.headers.get("etag") + (await response.text());
    };
    const before = await Promise.all(viewsOf(made).map(read));
    await create(user, "two", ["a", "unlisted"]);
    expect(await Promise.all(viewsOf(made).map(read))).toEqual(before);
    for (const word of [user.id, user.username, "unlisted"])
      expect(before.join()).not.toContain(word);
  });

  test("no search engine, referrer, log or metric gets the secret", async () => {
    const made = await share(await service.signUp(), "#a");
    for (const path of [...viewsOf(made), `${made.url}?q=(`]) {
      const response = await service.send("GET", path);
      await response.text();
      expect(response.headers.get("x-robots-tag")).toContain("noindex");
      expect(response.headers.get("referrer-policy")).toBe("no-referrer");
    }
    await statusOf(service, `${made.url}/other`);
    const headers = { Authorization: "Bearer its-own" };
    const metrics = await (await service.send("GET", "/metrics", { headers })).text();
    for (const record of [metrics, JSON.stringify(service.logs)]) {
      expect(record).toContain("/shared/:secret/feed");
      expect(record).not.toContain("tgs_");
    }
  });

  test("long contents make pages shorter, and paging misses none", async () => {
    const user = await service.signUp();
    const drafts = [...Array(12).keys()].map((n) => ({
      message: `${n} `.padEnd(99_000, "x"),
      tags: ["a"],
    }));
    await fill(service, user, drafts);
    const made = await share(user, "#a");
    const sizes = [];
    for (let next = made.url.split("/").at(-1); next; ) {
      const html = await textOf(service, `/shared/${next}`);
      sizes.push(html.split("<article>").length - 1);
      next = /href="([^"]+)" rel="next"/.exec(html)?.[1];
    }
    expect(sizes.filter(Boolean)).toEqual([6, 6]);
    expect(await shown(service, made, { limit: "11" })).toHaveLength(11);
  });
});

test("an address is limited, unknown secrets included, and the owner is not", async () => {
  const config = { database: { kind: "memory" }, shares: { visits_per_minute: 2 } };
  const service = await startService({ ...config, api: { trusted_proxies: ["127.0.0.1"] } });
  const user = await service.signUp();
  const { url } = await share(user, "#a");
  expect([await statusOf(service, url), await statusOf(service, "/shared/x")]).toEqual([200, 404]);
  await expectProblem(service.send("GET", url), 429, "too_many_visits");
  const asPage = await service.send("GET", url, { headers: { Accept: "text/html" } });
  expect(await asPage.text()).toContain("Too many visits</h1>");
  expect(asPage.headers.get("content-type")).toContain("text/html");
  expect(Number(asPage.headers.get("retry-after"))).toBeGreaterThan(0);
  await bodyOf(
    service.send("GET", `${url}/items`, { headers: { "X-Forwarded-For": "127.0.0.9" } }),
  );
  await page(user);
  skipAhead(61);
  expect(await statusOf(service, url)).toBe(200);
});

test("visits under way are capped, and one address gets half of them", async () => {
  const admit = createAdmission({ perMinute: 99, atOnce: 4 });
  const visits = await Promise.all([..."aaabbc"].map(admit));
  expect(visits.map(({ ok }) => ok)).toEqual([true, true, false, true, true, false]);
  visits[0].value();
  expect((await admit("c")).ok).toBe(true);
});
