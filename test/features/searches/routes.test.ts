import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { checksOf, incompressible } from "../../support/fields.ts";
import { afterRestore } from "../../support/resources.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import { searches } from "./support.ts";

describe.each(BACKENDS)("searches on %s", (backend) => {
  const service = useService(backend);

  test("are stored, read and deleted", async () => {
    const user = await service.signUp();
    const json = await searches.example(user);
    const item = await searches.create(user, json);
    expect(item).toMatchObject({ ...json, updatedAt: item.createdAt });
    const path = `${searches.path}/${item.id}`;
    expect(await bodyOf(user.send("GET", path))).toEqual(item);
    await expectProblem(user.send("PATCH", path, { json: {} }), 400, "invalid_request");
    await bodyOf(user.send("DELETE", path), 204);
    for (const method of ["GET", "DELETE"])
      await expectProblem(user.send(method, path), 404, "search_not_found");
  });

  test("are listed a page at a time, in either order, with their total", async () => {
    const user = await service.signUp();
    const made = [await searches.create(user), await searches.create(user)];
    await searches.create(await service.signUp());
    const page = await searches.page(user, { limit: 1, count: true });
    expect(page).toMatchObject({ items: [made[0]], total: 2 });
    expect(await searches.list(user, { cursor: page.nextCursor })).toEqual([made[1]]);
    expect(await searches.list(user, { order: "newest" })).toEqual(made.toReversed());
  });

  test("go with their account", async () => {
    const user = await service.signUp();
    const { id } = await searches.create(user);
    const isStored = async () => (await service.dependencies.searches.get(user.id, id)).ok;
    expect(await isStored()).toBe(true);
    await bodyOf(user.send("DELETE", "/v1/me", { json: { password: PASSWORD } }), 204);
    expect(await isStored()).toBe(false);
  });
});

describe.each(BACKENDS)("the fields of searches on %s", (backend) => {
  const service = useService(backend);

  test("name", async () => {
    const field = checksOf(service, searches, "name");
    await field.keeps([" Zoë's \\ <b>\n", incompressible(200)]);
    await field.refuses([null, 1, " ", "\0", "\ud800", "x".repeat(201)]);
  });

  test("q", async () => {
    const field = checksOf(service, searches, "q");
    await field.keeps(["", " Zoë's \\ <b>\n", "x".repeat(2000)]);
    await field.refuses([null, 1, "\0", "\ud800"]);
  });

  test("order", async () => {
    const field = checksOf(service, searches, "order");
    await field.keeps(["newest", "oldest", "updated", "title"]);
    await field.refuses([null, 1, "none of these"]);
    await field.defaultsTo("newest");
  });

  test("loose", async () => {
    const field = checksOf(service, searches, "loose");
    await field.keeps([false]);
    await field.refuses([null, "true", 0]);
    await field.defaultsTo(false);
  });
});

test("searches come back from a backup", async () => {
  const { made, user } = await afterRestore(searches.create);
  expect(await searches.list(user)).toEqual([made]);
});
