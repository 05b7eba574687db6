import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { watch } from "../changes/support.ts";
import { add, discard, discardAll, itemsOf, messagesOf, restore } from "./support.ts";

const LARGE = "x".repeat(100_000);
const DAY_MS = 86_400_000;

describe.each(BACKENDS)("the trash on %s", (backend) => {
  const service = useService(backend, { api: { library_limit_mib: 2 } });
  const put = (user, id, message) => user.send("PUT", `/v1/contents/${id}`, { json: { message } });

  test("hides a content, and gives it back as it was", async () => {
    const user = await service.signUp();
    const [one, other] = [await add(user, "rye", ["Bread"]), await add(user, "rice", ["pot"])];
    const tags = await itemsOf(user, "/v1/tags");
    const { events } = await watch(user);
    expect(await itemsOf(user, "/v1/contents?q=rye")).toEqual([one]);

    await discard(user, one);
    expect(await itemsOf(user, "/v1/contents?q=rye")).toEqual([]);
    expect(await bodyOf(user.send("GET", "/v1/contents?count=true"))).toMatchObject({ total: 1 });
    expect(await itemsOf(user, "/v1/tags")).toEqual([{ name: "pot", count: 1 }]);
    expect(await itemsOf(user, "/v1/trash")).toEqual([{ ...one, deletedAt: expect.any(String) }]);
    expect(await restore(await service.signUp(), [one.id])).toEqual({ affected: 0 });

    expect(await discardAll(user, { q: "#pot" })).toEqual({ affected: 1 });
    expect(await restore(user, [one.id, other.id, one.id])).toEqual({ affected: 2 });
    expect(await itemsOf(user, "/v1/contents")).toEqual([other, one]);
    expect(await itemsOf(user, "/v1/contents?q=rye")).toEqual([one]);
    expect(await itemsOf(user, "/v1/tags")).toEqual(tags);
    expect(await itemsOf(user, "/v1/trash")).toEqual([]);
    await expect
      .poll(() => events.slice(-3))
      .toMatchObject([
        { type: "deleted", id: one.id },
        { type: "bulk", affected: 1 },
        { type: "bulk", affected: 2 },
      ]);
  });

  const bulk = (user, json) => user.send("POST", "/v1/contents/bulk", { json });

  test("takes nothing from a plain delete", async () => {
    const user = await service.signUp();
    const [{ id }] = [await add(user, "a"), await add(user, "b")];
    await bodyOf(user.send("DELETE", `/v1/contents/${id}?trash=false`), 204);
    expect(await bodyOf(bulk(user, { q: "b", delete: true }))).toEqual({ affected: 1 });
    expect(await itemsOf(user, "/v1/trash")).toEqual([]);
    await expectProblem(user.send("DELETE", `/v1/trash/${id}`), 404, "not_in_trash");
  });

  test("takes nothing from a delete that is stale or unclear", async () => {
    const user = await service.signUp();
    const { id } = await add(user, "a");
    const stale = user.send("DELETE", `/v1/contents/${id}?trash=true`, {
      headers: { "If-Match": '"old"' },
    });
    await expectProblem(stale, 412, "precondition_failed");
    for (const unclear of [
      user.send("DELETE", `/v1/contents/${id}?trash=yes`),
      bulk(user, { ids: [id], addTags: ["x"], trash: true }),
      bulk(user, { delete: true, trash: true }),
    ]) {
      await expectProblem(unclear, 400, "invalid_request");
    }
    expect(await itemsOf(user, "/v1/trash")).toEqual([]);
  });

  test("loses nothing when an id is used again", async () => {
    const user = await service.signUp();
    const first = await add(user, "first");
    await discard(user, first);
    await bodyOf(put(user, first.id, "second"), 201);
    await discard(user, first);
    const entries = await itemsOf(user, "/v1/trash");
    expect(entries.find(({ id }) => id === first.id).message).toBe("second");
    await bodyOf(put(user, first.id, "third"), 201);

    expect(
      await restore(
        user,
        entries.map(({ id }) => id),
      ),
    ).toEqual({ affected: 2 });
    expect((await messagesOf(user, "/v1/contents")).sort()).toEqual(["first", "second", "third"]);
    expect((await bodyOf(user.send("GET", `/v1/contents/${first.id}`))).message).toBe("third");
  });

  /** Adds large contents until the library is full, and gives their number. */
  const fillUp = async (user) => {
    for (let added = 0; ; added++) {
      const response = await user.send("POST", "/v1/contents", { json: { message: LARGE } });
      if (response.status !== 201) {
        await expectProblem(response, 403, "library_full");
        return added;
      }
      await response.text();
    }
  };

  test("counts toward the cap until it is dropped or emptied", async () => {
    const user = await service.signUp();
    expect(await fillUp(user)).toBe(20);
    await discardAll(user, { q: "x" });
    expect(await fillUp(user)).toBe(0);

    const [restored, dropped] = await itemsOf(user, "/v1/trash?limit=2");
    expect(await restore(user, [restored.id])).toEqual({ affected: 1 });
    await bodyOf(user.send("DELETE", `/v1/trash/${dropped.id}`), 204);
    expect(await fillUp(user)).toBe(1);
    await bodyOf(user.send("DELETE", "/v1/trash"), 204);
    expect(await fillUp(user)).toBe(18);
  });

  test("ends a page at its limit, or once it has 1 MiB", async () => {
    const user = await service.signUp();
    for (let n = 0; n < 14; n++) await add(user, LARGE, []);
    await discardAll(user, { q: "x" });
    const page = await bodyOf(user.send("GET", "/v1/trash"));
    const next = await bodyOf(user.send("GET", `/v1/trash?limit=2&cursor=${page.nextCursor}`));
    const last = await bodyOf(user.send("GET", `/v1/trash?cursor=${next.nextCursor}`));
    expect([page, next, last].map(({ items }) => items.length)).toEqual([11, 2, 1]);
    expect(last.nextCursor).toBeNull();
  });

  test("hides an entry after 30 days, and frees its room once it is purged", async () => {
    const user = await service.signUp();
    const content = await add(user, "old");
    await discard(user, content);
    const { trash, contents } = service.dependencies;
    const listed = async () => (await trash.list(user.id, { limit: 1, maxBytes: 1 })).value;
    const start = Date.now();
    const clock = vi.spyOn(Date, "now").mockReturnValue(start + 29.9 * DAY_MS);
    onTestFinished(() => clock.mockRestore());
    await trash.removeExpired();
    expect(await listed()).toHaveLength(1);

    clock.mockReturnValue(start + 30.1 * DAY_MS);
    expect(await listed()).toEqual([]);
    expect((await trash.restore(user.id, [content.id])).value).toBe(0);
    await Promise.all([trash.removeExpired(), trash.removeExpired()]);
    expect((await contents.usage(user.id)).value).toMatchObject({ bytes: 0, trashBytes: 0 });
  });

  test("keeps each content once when deletes and restores race", async () => {
    const user = await service.signUp();
    const made = await Promise.all([..."abcdef"].map((message) => add(user, message)));
    const ids = made.map(({ id }) => id);
    const churn = async (some) => {
      for (let round = 0; round < 5; round++) {
        await discardAll(user, { ids: some });
        await restore(user, some);
      }
    };
    await Promise.all([ids, ids.toReversed(), ids.slice(2), ids.slice(0, 3)].map(churn));
    expect((await itemsOf(user, "/v1/contents")).map(({ id }) => id).sort()).toEqual(ids.sort());
    expect(await itemsOf(user, "/v1/tags")).toEqual([{ name: "t", count: 6 }]);
    expect(await itemsOf(user, "/v1/trash")).toEqual([]);
  });
});
