import { describe, expect, test } from "vitest";
import { MAX_SEARCHES } from "../../../src/domain/searches/search.ts";
import { BACKENDS } from "../../support/database.ts";
import {
  bodyOf,
  clientOf,
  expectProblem,
  twoInstances,
  useService,
} from "../../support/service.ts";
import { watch } from "../changes/support.ts";
import { userWith } from "../contents/support.ts";
import { groupOf, signUpMany, within } from "../groups/support.ts";
import { deleteTag, rename, share } from "../shares/support.ts";
import { searches } from "./support.ts";

const pin = (user, q, more = {}) =>
  user.send("POST", searches.path, { json: { name: "n", q, ...more } });
const queriesOf = async (user) => (await searches.list(user)).map(({ q }) => q);

describe.each(BACKENDS)("pinned searches on %s", (backend) => {
  const service = useService(backend);

  test("must parse", async () => {
    const user = await service.signUp();
    expect(await expectProblem(pin(user, "(a"), 400, "invalid_query")).toMatchObject({
      position: 2,
    });
    const { id } = await bodyOf(pin(user, "a"), 201);
    const changed = user.send("PATCH", `${searches.path}/${id}`, { json: { q: "is:new" } });
    await expectProblem(changed, 400, "invalid_query");
    expect(await queriesOf(user)).toEqual(["a"]);
  });

  test("are parsed with the `q` or `loose` that a change leaves as it is", async () => {
    const user = await service.signUp();
    const { id } = await bodyOf(pin(user, "a", { loose: true }), 201);
    const change = (json) => user.send("PATCH", `${searches.path}/${id}`, { json });
    // Only a loose query takes curly quotes, without which the `)` is out of place.
    await bodyOf(change({ q: "“smile :)”" }));
    await expectProblem(change({ loose: false }), 400, "invalid_query");
    expect(await searches.list(user)).toMatchObject([{ q: "“smile :)”", loose: true }]);
  });

  test("follow a tag's new name, unless the rename is refused, and outlast its deletion", async () => {
    const [user, other] = [await userWith(service, { a: ["to do", "x"] }), await service.signUp()];
    await bodyOf(pin(user, 'todo -TAG:"To Do" #x'), 201);
    await bodyOf(pin(user, "#“to do”", { loose: true }), 201);
    await bodyOf(pin(other, '#"to do"'), 201);
    await share(user, "-tag:x*");
    await bodyOf(rename(user, "to do", "next"));
    await expectProblem(rename(user, "x", "y"), 409, "would_publish");
    await bodyOf(deleteTag(user, "next"));
    expect(await queriesOf(user)).toEqual(["todo -tag:next #x", "#next"]);
    expect(await queriesOf(other)).toEqual(['#"to do"']);
  });

  test("belong to their library, where readers see them and editors change them", async () => {
    const [owner, reader] = await signUpMany(service, 2);
    const id = await groupOf(owner, [reader, "reader"]);
    await bodyOf(pin(within(owner, id), "ours"), 201);
    await expectProblem(pin(within(reader, id), "mine"), 403, "forbidden");
    expect([await queriesOf(within(reader, id)), await queriesOf(owner)]).toEqual([["ours"], []]);
  });

  test("are limited in number, even if they come at once", async () => {
    const user = await service.signUp();
    const fields = { name: "n", q: "", order: "newest", loose: false };
    for (let n = 1; n < MAX_SEARCHES; n += 1)
      await service.dependencies.searches.add(user.id, fields);
    const answers = await Promise.all([1, 2, 3].map(() => pin(user, "last")));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 403, 403]);
    await expectProblem(pin(user, "more"), 403, "too_many_searches");
  });
});

test("each change of a pinned search reaches a listener on another instance", async () => {
  const [one, other] = await twoInstances();
  const user = await one.signUp();
  const stream = await watch(clientOf(other.url, user.token));
  const path = `${searches.path}/${(await searches.create(user)).id}`;
  await bodyOf(user.send("PATCH", path, { json: { order: "title" } }));
  await bodyOf(user.send("DELETE", path), 204);
  await expect.poll(stream.types).toEqual(["searches", "searches", "searches"]);
});
