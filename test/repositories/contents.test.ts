import { describe, expect, test } from "vitest";
import { newId } from "../../src/domain/id.ts";
import { BACKENDS } from "../support/database.ts";
import { aContent, addUser, failure, useStorage, valueFrom } from "../support/storage.ts";

describe.each(BACKENDS)("the content repository on %s", (backend) => {
  const storage = useStorage(backend);

  test("lists a user's contents whole, by time and then id, from any position", async () => {
    const user = await addUser(storage);
    const [late, first, second] = [2, 1, 1].map((time) => aContent("m", ["B", "a"], time));
    for (const content of [second, late, first]) await storage.contents.add(user, content);
    const list = (listing) => valueFrom(storage.contents.list(user, { tags: ["b"], ...listing }));
    expect(await list({ limit: 2 })).toEqual([first, second]);
    const after = { id: first.id, createdAt: first.value.createdAt };
    expect(await list({ limit: 5, after })).toEqual([second, late]);
  });

  test("stores nothing for a user who doesn't exist", async () => {
    expect(await storage.contents.add(newId(), aContent("m"))).toEqual(failure("OwnerGone"));
  });
});
