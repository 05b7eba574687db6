import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../../support/service.ts";
import { watch } from "../../changes/support.ts";
import { expectExactIndex } from "../../contents/exact-index.ts";
import { add, itemsOf, messagesOf } from "../../trash/support.ts";
import { groupOf, signUpMany, within } from "../support.ts";

const move = (client, json) => client.send("POST", "/v1/contents/bulk", { json });
const ALL = "/v1/contents?order=oldest";

describe.each(BACKENDS)("moving contents on %s", (backend) => {
  const service = useService(backend, { api: { library_limit_mib: 1 } });

  test("takes them there and back with their ids and dates, and tells both libraries", async () => {
    const user = await service.signUp();
    const moveTo = await groupOf(user);
    const group = within(user, moveTo);
    const [moved, left] = [await add(user, "https://a.example/"), await add(user, "b", [])];
    await add(group, "http://a.example", ["u"]);
    const streams = [await watch(user), await watch(group)];

    expect(await bodyOf(move(user, { q: "#t", moveTo }))).toEqual({ affected: 1 });
    expect(await itemsOf(user, ALL)).toEqual([left]);
    expect(await itemsOf(group, `${ALL}&q=is:duplicate&tag=t`)).toEqual([moved]);
    for (const stream of streams) {
      await expect.poll(() => stream.events).toEqual([{ type: "bulk", affected: 1 }]);
    }

    await bodyOf(move(group, { ids: [moved.id, left.id], moveTo: "me" }));
    expect(await itemsOf(user, ALL)).toEqual([moved, left]);
    expect(await itemsOf(group, `${ALL}&q=is:duplicate`)).toEqual([]);
    expect([await itemsOf(user, "/v1/trash"), await itemsOf(group, "/v1/trash")]).toEqual([[], []]);
  });

  test("gives a content a new id if the target library has its id", async () => {
    const user = await service.signUp();
    const moveTo = await groupOf(user);
    const group = within(user, moveTo);
    const { id } = await add(user, "mine");
    await bodyOf(group.send("PUT", `/v1/contents/${id}`, { json: { message: "theirs" } }), 201);
    await bodyOf(move(user, { ids: [id], moveTo }));
    expect((await messagesOf(group, ALL)).sort()).toEqual(["mine", "theirs"]);
    expect((await bodyOf(group.send("GET", `/v1/contents/${id}`))).message).toBe("theirs");
  });

  test("needs the right to write both, and two different libraries", async () => {
    const [owner, reader, stranger] = await signUpMany(service, 3);
    const moveTo = await groupOf(owner, [reader, "reader"]);
    for (const client of [within(owner, moveTo), reader, stranger]) await add(client, "m");
    const q = "m";
    await expectProblem(move(reader, { q, moveTo }), 403, "forbidden");
    await expectProblem(move(within(reader, moveTo), { q, moveTo: "me" }), 403, "forbidden");
    await expectProblem(move(stranger, { q, moveTo }), 404, "group_not_found");
    await expectProblem(move(stranger, { q, moveTo: owner.id }), 404, "group_not_found");
    await expectProblem(move(stranger, { q, moveTo: "me" }), 400, "invalid_request");
    await expectProblem(move(owner, { q, moveTo, delete: true }), 400, "invalid_request");
    for (const client of [within(owner, moveTo), reader, stranger]) {
      expect(await messagesOf(client, ALL)).toEqual(["m"]);
    }
  });

  test("moves none if they don't all fit", async () => {
    const user = await service.signUp();
    const moveTo = await groupOf(user);
    const group = within(user, moveTo);
    for (const client of [user, user, group, group]) await add(client, "猫".repeat(99_000));
    await expectProblem(move(user, { q: "#t", moveTo }), 403, "library_full");
    for (const client of [user, group]) {
      expect(await bodyOf(client.send("GET", "/v1/library"))).toMatchObject({ contents: 2 });
    }
  });

  test("in both directions at once, among other writes, loses and doubles nothing", async () => {
    const [one, other] = await signUpMany(service, 2);
    const ids = [await groupOf(one, [other, "editor"]), await groupOf(one, [other, "editor"])];
    const work = async (user, from, moveTo) => {
      for (let n = 0; n < 10; n += 1) {
        await add(within(user, from), `https://a.example/${n}`);
        await bodyOf(move(within(user, from), { q: "#t", moveTo }));
      }
    };
    const [a, b] = ids;
    await Promise.all([work(one, a, b), work(one, b, a), work(other, a, b), work(other, b, a)]);
    const lists = await Promise.all(ids.map((id) => itemsOf(within(one, id), ALL)));
    expect(lists.flat()).toHaveLength(40);
    if (backend === "postgres") await expectExactIndex(service.database);
  });
});
