import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { watch } from "../changes/support.ts";
import { add, discardAll, itemsOf, messagesOf } from "./support.ts";

const restore = (user, json) => user.send("POST", "/v1/trash/restore", { json });
const usageOf = (user) => bodyOf(user.send("GET", "/v1/library"));

describe.each(BACKENDS)("the whole trash on %s", (backend) => {
  const service = useService(backend, { api: { library_limit_mib: 1 } });

  test("gives back one deletion, or everything, and only the caller's", async () => {
    const [user, other] = [await service.signUp(), await service.signUp()];
    for (const message of ["a1", "a2", "b"]) await add(user, message);
    await add(other, "c");
    await discardAll(user, { q: "a" });
    // Deletions are told apart by their millisecond.
    await sleep(2);
    for (const one of [user, other]) await discardAll(one, { q: "#t" });
    const { deletedAt } = (await itemsOf(user, "/v1/trash")).at(-1);
    const stream = await watch(user);

    expect(await bodyOf(restore(user, { deletedAt }))).toEqual({ affected: 2 });
    expect(await messagesOf(user, "/v1/trash")).toEqual(["b"]);
    expect(await bodyOf(restore(user, { all: true }))).toEqual({ affected: 1 });
    expect(await messagesOf(user, "/v1/contents")).toEqual(["b", "a2", "a1"]);
    expect(await messagesOf(other, "/v1/trash")).toEqual(["c"]);
    await expect.poll(() => stream.events.map(({ affected }) => affected)).toEqual([2, 1]);
  });

  test.each([{}, { all: false }, { all: true, ids: [] }, { deletedAt: "today" }])(
    "is not restored by %j",
    async (json) => {
      await expectProblem(restore(await service.signUp(), json), 400, "invalid_request");
    },
  );

  test("is weighed apart from the contents", async () => {
    const user = await service.signUp();
    const limitBytes = 2 ** 20;
    expect(await usageOf(user)).toEqual({ contents: 0, bytes: 0, trashBytes: 0, limitBytes });
    await add(user, "café", ["ab"]);
    await add(user, "gone", []);
    await discardAll(user, { q: "gone" });
    expect(await usageOf(user)).toEqual({ contents: 1, bytes: 7, trashBytes: 4, limitBytes });
  });
});
