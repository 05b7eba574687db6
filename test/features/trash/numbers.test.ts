import { describe, expect, test } from "vitest";
import { newContent } from "../../../src/domain/contents/content.ts";
import { creatingOrReplacing } from "../../../src/domain/contents/content-edit.ts";
import { everything } from "../../../src/domain/contents/query/query.ts";
import { BACKENDS } from "../../support/database.ts";
import { addUser, useStorage, valueFrom } from "../../support/storage.ts";
import { contentsOn } from "../contents/storage.ts";

const DRAFT = { message: "m", tags: ["t"] };
const always = () => true;

describe.each(BACKENDS)("a content's number on %s", (backend) => {
  const storage = useStorage(backend, contentsOn);

  const add = async (user) => {
    const content = newContent(DRAFT);
    await valueFrom(storage.contents.add(user, content));
    return content.id;
  };
  const put = (user, id) =>
    valueFrom(storage.contents.save(user, id, creatingOrReplacing(DRAFT, always)));
  const numbers = async (user, ...ids) => {
    const found = await valueFrom(storage.contents.numbersOf(user, ids));
    return ids.map((id) => found.get(id));
  };

  test("counts within its library, and stays through an edit", async () => {
    const [one, other] = [await addUser(storage), await addUser(storage)];
    const ids = [await add(one), await add(other), await add(one)];
    await put(one, ids[0]);
    expect(await numbers(one, ...ids)).toEqual([1, undefined, 2]);
    expect(await numbers(other, ...ids)).toEqual([undefined, 1, undefined]);
  });

  test("finds it in its own library, but not in the trash", async () => {
    const [one, other] = [await addUser(storage), await addUser(storage)];
    const ids = [await add(one), await add(one)];
    await valueFrom(storage.trash.take(one, ids[0], always));
    const find = async (user, number) => {
      const { value, error } = await storage.contents.getByNumber(user, number);
      return value?.id ?? error.kind;
    };
    expect([await find(one, 1), await find(one, 2), await find(other, 2)]).toEqual([
      "ContentNotFound",
      ids[1],
      "ContentNotFound",
    ]);
  });

  test("is never used again, even once the library has been empty", async () => {
    const user = await addUser(storage);
    const ids = [await add(user), await add(user)];
    await valueFrom(storage.contents.removeAll(user, everything));
    await put(user, ids[1]);
    expect(await numbers(user, ...ids, await add(user))).toEqual([undefined, 3, 4]);
  });

  test("comes back from the trash, and goes when the trash is emptied", async () => {
    const user = await addUser(storage);
    const ids = [await add(user), await add(user)];
    await valueFrom(storage.trash.takeAll(user, everything));
    await valueFrom(storage.trash.restore(user, [ids[1]]));
    await valueFrom(storage.trash.empty(user));
    expect(await numbers(user, ...ids, await add(user))).toEqual([undefined, 2, 3]);
  });

  test("stays with its id, if that is used again while the trash has it", async () => {
    const user = await addUser(storage);
    const id = await add(user);
    await valueFrom(storage.trash.take(user, id, always));
    await put(user, id);
    await valueFrom(storage.trash.restore(user, [id]));
    const all = await valueFrom(
      storage.contents.list(user, { query: everything, order: "oldest", limit: 9 }),
    );
    const restored = all.find((content) => content.id !== id);
    expect(await numbers(user, id, restored.id)).toEqual([1, 2]);
  });

  test("is its own among many that arrive at once", async () => {
    const user = await addUser(storage);
    const ids = Array.from({ length: 20 }, () => newContent(DRAFT).id);
    const [added] = await Promise.all([
      Promise.all(ids.map(() => add(user))),
      ...ids.map((id) => put(user, id)),
    ]);
    const given = await numbers(user, ...ids, ...added);
    expect(given.sort((a, b) => a - b)).toEqual(given.map((_, n) => n + 1));
  });
});
