import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { incompressible } from "../../support/fields.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { create, fill, found, page, tagCounts, userWith } from "../contents/support.ts";
import { ask } from "../graphql/support.ts";
import { share } from "../shares/support.ts";

const tea = "Tea\nhttps://a.example/tea";
const teaAgain = "Try http://www.A.example/tea/?utm_source=x today";
const blog = "https://blog.a.example/";
const elsewhere = "https://not-a.example/tea";
const LIBRARY = { [tea]: ["hot"], [teaAgain]: [], [blog]: ["hot"], [elsewhere]: [], Milk: [] };

/** Every match, read two at a time. */
const paged = async (user, query) => {
  const messages = [];
  let cursor: string | undefined;
  do {
    const { items, nextCursor } = await page(user, { ...query, limit: "2", cursor });
    messages.push(...items.map(({ message }) => message));
    cursor = nextCursor ?? undefined;
  } while (cursor);
  return messages;
};

describe.each(BACKENDS)("links on %s", (backend) => {
  const service = useService(backend);

  test.each([
    [{ url: "https://a.example/tea" }, [tea, teaAgain]],
    [{ url: " a.example/tea " }, [tea, teaAgain]],
    [{ url: "https://a.example/te" }, []],
    [{ site: "a.example" }, [tea, teaAgain, blog]],
    [{ site: "https://BLOG.a.example/post" }, [blog]],
    [{ site: "example" }, [tea, teaAgain, blog, elsewhere]],
    [{ site: "a.example", tag: "hot", q: "-blog" }, [tea]],
    [{ q: "is:link" }, [tea, teaAgain, blog, elsewhere]],
    [{ q: "-IS:LINK" }, ["Milk"]],
    [{ q: "is:duplicate" }, [tea, teaAgain]],
    [{ q: "is:duplicate #hot" }, [tea]],
    [{ q: "-is:duplicate" }, [blog, elsewhere, "Milk"]],
  ])("%j selects and counts its contents", async (query, expected) => {
    await userWith(service, { [blog]: [] });
    const user = await userWith(service, LIBRARY);
    expect(await paged(user, { ...query, order: "oldest" })).toEqual(expected);
    expect(await paged(user, { ...query, order: "updated" })).toEqual(expected.toReversed());
    expect((await page(user, { ...query, count: "true" })).total).toBe(expected.length);
  });

  test("the filters hold for tag counts, exports and GraphQL too", async () => {
    const user = await userWith(service, LIBRARY);
    expect(await tagCounts(user, { site: "blog.a.example" })).toEqual(["hot 1"]);
    const exported = await bodyOf(user.send("GET", "/v1/export?format=json&url=a.example/tea"));
    expect(exported).toHaveLength(2);
    const { data } = await ask(
      user,
      `{ site: contents(site: "a.example", order: TITLE) { nodes { message } }
        url: contents(url: "http://a.example/tea") { totalCount }
        tags { nodes { contents(order: TITLE) { nodes { message } } } } }`,
    );
    const nodes = (...messages) => ({ nodes: messages.map((message) => ({ message })) });
    expect(data).toEqual({
      site: nodes(blog, tea, teaAgain),
      url: { totalCount: 2 },
      tags: { nodes: [{ contents: nodes(blog, tea) }] },
    });
  });

  test.each(["url=", "url=two%20words", "site=", "site=two%20words", "site=mailto:a@b.example"])(
    "%s is refused, and selects nothing by mistake",
    async (search) => {
      const user = await service.signUp();
      const answer = user.send("GET", `/v1/contents?${search}`);
      const { errors } = await expectProblem(answer, 400, "invalid_request");
      expect(errors).toMatchObject([{ path: search.split("=")[0] }]);
    },
  );

  test("a content stops being a duplicate when its twin is edited or deleted", async () => {
    const user = await userWith(service, { [tea]: [] });
    const path = `/v1/contents/${(await create(user, teaAgain)).id}`;
    const duplicates = () => found(user, { q: "is:duplicate" });
    await bodyOf(user.send("PATCH", path, { json: { message: blog } }));
    expect(await duplicates()).toEqual([]);
    await bodyOf(user.send("PATCH", path, { json: { message: teaAgain } }));
    expect(await duplicates()).toEqual([tea, teaAgain]);
    await bodyOf(user.send("DELETE", `${path}?trash=true`), 204);
    expect(await duplicates()).toEqual([]);
    await bodyOf(user.send("POST", "/v1/trash/restore", { json: { all: true } }));
    expect(await duplicates()).toEqual([tea, teaAgain]);
  });

  test("a share's visitor can't ask which links its owner has elsewhere too", async () => {
    const { url } = await share(await userWith(service, LIBRARY), "#hot");
    for (const path of [url, `${url}/items`]) {
      await expectProblem(
        service.send("GET", `${path}?q=tea+or+-is:duplicate`),
        400,
        "invalid_request",
      );
    }
  });

  test("a site with very many hosts pages like any other", async () => {
    const user = await service.signUp();
    const messages = Array.from({ length: 70 }, (_, n) => `https://h${n}.a.example/`);
    await fill(
      service,
      user,
      [...messages, elsewhere].map((message) => ({ message, tags: [] })),
    );
    expect(await paged(user, { site: "a.example", order: "oldest" })).toEqual(messages);
  });

  test("a link and a title of any length are stored and found", async () => {
    const link = `https://a.example/${Buffer.from(incompressible(9000)).toString("hex").slice(0, 6000)}`;
    const message = `${incompressible(20_000).replace(/\s/g, "")}\n${link}`;
    const user = await userWith(service, { [message]: [], [link]: [], third: [] });
    expect(await found(user, { url: link })).toEqual([message, link]);
    expect(await paged(user, { order: "title" })).toHaveLength(3);
  });
});

describe.each(BACKENDS)("the orders on %s", (backend) => {
  const service = useService(backend);

  test("by title goes by the first line, in any case and with any accent", async () => {
    const sorted = ["1984", "apple\nz", "Apple\na", "Ebb", "\n Éclair", "eel", "Zoo", "Ёж", "😀"];
    const shuffled = [6, 1, 8, 4, 0, 2, 7, 5, 3].map((n) => [sorted[n], n % 2 ? ["odd"] : []]);
    const user = await userWith(service, Object.fromEntries(shuffled));
    expect(await paged(user, { order: "title" })).toEqual(sorted);
    expect(await paged(user, { order: "title", tag: "odd" })).toEqual(
      sorted.filter((_, n) => n % 2),
    );
  });

  test("by update puts an edited content first", async () => {
    const user = await userWith(service, { a: ["t"], b: [], c: [] });
    await bodyOf(user.send("DELETE", "/v1/tags?name=t"));
    expect(await paged(user, { order: "updated" })).toEqual(["a", "c", "b"]);
  });

  test("by update takes no other order's cursor", async () => {
    const user = await userWith(service, { a: [], b: [] });
    const { nextCursor } = await page(user, { limit: "1" });
    const answer = user.send("GET", `/v1/contents?order=updated&cursor=${nextCursor}`);
    await expectProblem(answer, 400, "invalid_cursor");
  });
});
