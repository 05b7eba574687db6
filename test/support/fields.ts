import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { bodyOf, expectProblem, PASSWORD } from "./service.ts";

/** A text of `length` characters that is as large as possible: four bytes each, in no pattern. */
export const incompressible = (length) =>
  Array.from({ length }, (_, n) => String.fromCodePoint(0x20000 + ((n * 7919) % 40_000))).join("");

/** Checks for one field of a resource, each as a new user. Only `isUnique` takes several names. */
export const checksOf = (service, resource, ...names) => {
  const [name] = names;
  const canChange = names.every(resource.canChange);
  const post = (user, json) => user.send("POST", resource.path, { json });
  const patch = (user, { id }, json) => user.send("PATCH", `${resource.path}/${id}`, { json });

  const expectFault = async (answer, status, code) => {
    const { errors } = await expectProblem(answer, status, code);
    // A fault in an array has a path such as `name.0`.
    expect([...new Set(errors.map(({ path }) => path.split(".")[0]))]).toEqual(names);
  };

  /** Checks that both POST and PATCH refuse each of these values. */
  const refuses = async (values) => {
    const user = await service.signUp();
    const item = await resource.create(user);
    const json = await resource.example(user);
    for (const value of values) {
      await expectFault(post(user, { ...json, [name]: value }), 400, "invalid_request");
      if (canChange)
        await expectFault(patch(user, item, { [name]: value }), 400, "invalid_request");
    }
    expect(await resource.list(user)).toEqual([item]);
  };

  const parentOf = async (parents, maker) => {
    if (parents !== "users") {
      const parent = await parents.create(maker);
      return { id: parent.id, remove: () => parents.remove(maker, parent) };
    }
    const json = { password: PASSWORD };
    return { id: maker.id, remove: () => bodyOf(maker.send("DELETE", "/v1/me", { json }), 204) };
  };

  return {
    refuses,

    /** Checks that each value comes back exactly, and that setting it changes no other field. */
    async keeps(values) {
      const user = await service.signUp();
      for (const value of values) {
        const json = { [name]: value };
        const item = await resource.create(user, canChange ? {} : json);
        const { updatedAt } = canChange ? await bodyOf(patch(user, item, json)) : item;
        expect(await resource.list(user)).toEqual([{ ...item, ...json, updatedAt }]);
        await resource.remove(user, item);
      }
    },

    /** Checks the value that the field gets if it is left out. */
    async defaultsTo(value) {
      const item = await resource.create(await service.signUp(), { [name]: undefined });
      expect(item[name]).toEqual(value);
    },

    /** Checks that the list finds an item by the field's value, and not by the value `butNot`. */
    async filters({ butNot }) {
      const user = await service.signUp();
      const item = await resource.create(user);
      expect(await resource.list(user, { [name]: [item[name]].flat()[0] })).toEqual([item]);
      expect(await resource.list(user, { [name]: butNot })).toEqual([]);
    },

    /** Checks that a duplicate gets a 409. `among` is "all" or "own": whose items count. */
    async isUnique({ among } = {}) {
      const [user, other] = [await service.signUp(), await service.signUp()];
      const item = await resource.create(user);
      const second = await resource.example(user);
      const same = Object.fromEntries(names.map((one) => [one, item[one]]));
      await expectFault(post(user, { ...second, ...same }), 409, "already_taken");
      if (canChange) await bodyOf(patch(user, item, same));
      if (!among) return;
      const json = { ...(await resource.example(other)), ...same };
      await bodyOf(post(other, json), among === "all" ? 409 : 201);
    },

    /**
     * Checks a reference to `parents`, which is a resource or "users". `withIt` says whether
     * deleting the parent leaves the field "cleared" or the item "deleted".
     */
    async refersTo(parents, { withIt }) {
      const [user, other] = [await service.signUp(), await service.signUp()];
      const isShared = parents === "users" || parents.isShared;
      const unseen = isShared ? randomUUID() : (await parents.create(other)).id;
      await expectFault(
        post(user, { ...(await resource.example(user)), [name]: unseen }),
        400,
        "invalid_reference",
      );

      const parent = await parentOf(parents, isShared ? other : user);
      const json = await resource.example(user);
      const item = await bodyOf(post(user, { ...json, [name]: parent.id }), 201);
      if (canChange)
        await expectFault(patch(user, item, { [name]: unseen }), 400, "invalid_reference");
      expect(await resource.list(user, { [name]: parent.id })).toEqual([item]);
      expect(await resource.list(user, { [name]: unseen })).toEqual([]);
      await parent.remove();
      expect(await resource.list(user)).toEqual(
        withIt === "cleared" ? [{ ...item, [name]: null }] : [],
      );
    },
  };
};
