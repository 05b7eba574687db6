import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { watch } from "../changes/support.ts";
import { create, found, stored, tagCounts } from "../contents/support.ts";
import { messagesOf } from "../trash/support.ts";

const url = "https://a.example/tea";
const merge = (user, contents) =>
  user.send("POST", "/v1/contents/merge", { json: { ids: contents.map(({ id }) => id) } });

describe.each(BACKENDS)("merging on %s", (backend) => {
  const service = useService(backend, { api: { library_limit_mib: 1 } });

  test("leaves the oldest with all tags, trashes the others, and says so", async () => {
    const user = await service.signUp();
    const oldest = await create(user, `Tea\n${url}`, ["Hot", "a"]);
    const later = await create(user, `Tea\n${url}/?utm_source=x\nSteep it`, ["b", "hot"]);
    const stream = await watch(user);
    const answer = await merge(user, [later, oldest, later]);
    const message = `Tea\n${url}\n\nSteep it`;
    const kept = await bodyOf(answer);
    expect(kept).toMatchObject({
      ...oldest,
      message,
      tags: ["Hot", "a", "b"],
      updatedAt: kept.updatedAt,
    });
    expect(kept.updatedAt > oldest.updatedAt).toBe(true);
    const read = await user.send("GET", `/v1/contents/${oldest.id}`);
    expect([await read.json(), read.headers.get("etag")]).toEqual([
      kept,
      answer.headers.get("etag"),
    ]);
    expect(await messagesOf(user, "/v1/trash")).toEqual([later.message]);
    expect(await found(user, { q: "is:duplicate" })).toEqual([]);
    expect(await tagCounts(user)).toEqual(["a 1", "b 1", "Hot 1"]);
    await expect.poll(() => stream.events).toEqual([{ type: "bulk", affected: 2 }]);
  });

  test.each([
    [[url, `Tea\n${url}`], `Tea\n${url}`],
    [[`Tea\n${url}`, url, `Green tea\n${url}\n- a\n- a`], `Tea\n${url}\n\nGreen tea\n\n- a\n- a`],
    [[`Tea\n${url}`, "Pot\nhttps://b.example/"], `Tea\n${url}\n\nPot\nhttps://b.example/`],
    [["one\r\ntwo", "two", "tw", "one\ntwo"], "one\r\ntwo\n\ntw"],
  ])("keeps each different text of %j once", async (messages, expected) => {
    const user = await service.signUp();
    const contents = [];
    for (const message of messages) contents.push(await create(user, message));
    expect((await bodyOf(merge(user, contents))).message).toBe(expected);
  });

  test("changes nothing if one is missing, or if the result wouldn't fit", async () => {
    const user = await service.signUp();
    const tags = (prefix) => Array.from({ length: 300 }, (_, n) => `${prefix}${n}`);
    const long = (letter, length) => create(user, letter.repeat(length));
    const tagged = [await create(user, "a", tags("a")), await create(user, "b", tags("b"))];
    const large = [await long("猫", 90_000), await long("犬", 90_000), await long("鳥", 90_000)];
    const [small, middling] = [await long("c", 1), await long("魚", 70_000)];
    const before = await stored(user);

    await expectProblem(merge(user, [small, small]), 400, "invalid_request");
    await expectProblem(merge(user, [small, { id: randomUUID() }]), 404, "content_not_found");
    await expectProblem(merge(user, tagged), 400, "too_many_tags");
    await expectProblem(merge(user, large), 400, "message_too_long");
    await expectProblem(merge(user, [small, middling]), 403, "library_full");
    expect([await stored(user), await messagesOf(user, "/v1/trash")]).toEqual([before, []]);
  });

  test("of the same contents at once happens once", async () => {
    const user = await service.signUp();
    const pair = [await create(user, "a"), await create(user, "b")];
    const answers = await Promise.all([merge(user, pair), merge(user, pair.toReversed())]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);
    expect(await found(user)).toEqual(["a\n\nb"]);
  });
});
