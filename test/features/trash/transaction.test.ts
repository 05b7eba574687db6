import { describe, expect, test } from "vitest";
import { err, newId, now } from "#kit/domain";
import { everything } from "../../../src/domain/contents/query/query.ts";
import { BACKENDS } from "../../support/database.ts";
import { addUser, useStorage, valueFrom } from "../../support/storage.ts";
import { contentsOn } from "../contents/storage.ts";

describe.each(BACKENDS)("a transaction on %s", (backend) => {
  const storage = useStorage(backend, contentsOn);

  test("that is rolled back leaves a library, its tags and its trash as they were", async () => {
    const { contents, trash } = storage;
    const user = await addUser(storage);
    const add = (tag) => {
      const value = { message: "m", tags: [tag], createdAt: now(), updatedAt: now() };
      return valueFrom(contents.add(user, { id: newId(), value }));
    };
    const state = async () => [
      await contents.list(user, { query: everything, order: "oldest", limit: 9 }),
      await contents.listTags(user, { query: everything, prefix: "", order: "name", limit: 9 }),
      await trash.list(user, { limit: 9, maxBytes: 1000 }),
    ];
    await add("kept");
    const before = await state();
    await storage.transaction(async () => {
      await valueFrom(trash.takeAll(user, everything));
      await add("undone");
      for (const [n, part] of (await state()).entries()) expect(part).not.toEqual(before[n]);
      return err({ kind: "Refused" });
    });
    expect(await state()).toEqual(before);
  });
});
