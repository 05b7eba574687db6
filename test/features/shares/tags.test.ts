import { describe, expect, test } from "vitest";
import { personalToken, skipAhead } from "../../support/accounts.ts";
import { BACKENDS, migratedDatabase } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { untilBlocked, withLibrariesLocked } from "../contents/locking.ts";
import { create, stored, userWith } from "../contents/support.ts";
import { groupOf, signUpMany, within } from "../groups/support.ts";
import { deleteTag, rename, share, sharesOf, shown } from "./support.ts";

const library = { open: ["reading"], SECRET: ["reading", "private"], other: ["books"] };

describe.each(BACKENDS)("tags and shares on %s", (backend) => {
  const service = useService(backend);

  test.each([
    ["#reading not #private", "private", "personal", "#reading not #personal"],
    ["TAG:Reading  -(#PRIVATE)", "reading", 'to "read"', 'tag:"to \\"read\\""  -(#PRIVATE)'],
    ['(#reading -#"private")', "private", "a*", '(#reading -#"a*")'],
    ["#reading -#private", "private", "books", "#reading -#books"],
  ])("%s follows when %s becomes %s", async (q, from, to, renamed) => {
    const user = await userWith(service, library);
    const made = await share(user, q);
    await bodyOf(rename(user, from, to));
    expect(await shown(service, made)).toEqual(["open"]);
    expect(await sharesOf(user)).toMatchObject([{ q: renamed }]);
  });

  test.each([
    ["#reading not #private", "private", undefined],
    ["#reading -#priv*", "private", "personal"],
    ["#reading -priv", "private", "personal"],
    ["is:untagged", "books", undefined],
    ["#books", "books", "private"],
    ["recipe", "private", "recipes"],
  ])("%s stops %s from becoming %s, unless it is to be published", async (q, from, to) => {
    const user = await userWith(service, library);
    await share(user, "#unrelated");
    const made = await share(user, q);
    const state = () => Promise.all([shown(service, made), stored(user), sharesOf(user)]);
    const change = (publish?) =>
      to ? rename(user, from, to, publish) : deleteTag(user, from, publish);
    const before = await state();
    expect((await expectProblem(change(), 409, "would_publish")).shareIds).toEqual([made.id]);
    expect(await state()).toEqual(before);
    await bodyOf(change(true));
    expect((await shown(service, made)).length).toBeGreaterThan(before[0].length);
  });

  test("a content that gets a tag which the share asks for is shown", async () => {
    const user = await userWith(service, library);
    const made = await share(user, "#reading not #private");
    await bodyOf(rename(user, "books", "reading"));
    expect(await shown(service, made)).toEqual(["other", "open"]);
  });

  test("what is restored has a tag's new name, and keeps a deleted tag", async () => {
    const user = await service.signUp();
    const { id } = await create(user, "SECRET", ["reading", "private"]);
    const made = await share(user, "#reading not #private");
    await bodyOf(user.send("DELETE", `/v1/contents/${id}?trash=true`), 204);
    await bodyOf(rename(user, "private", "personal"));
    await bodyOf(deleteTag(user, "personal"));
    await bodyOf(user.send("POST", "/v1/trash/restore", { json: { ids: [id] } }));
    expect(await stored(user)).toEqual([["SECRET", ["reading", "personal"]]]);
    expect(await shown(service, made)).toEqual([]);
  });

  test("a suspended share is guarded, and an expired one only follows", async () => {
    const user = await userWith(service, library);
    await share(user, "#reading -#private", { expiresAt: new Date(Date.now() + 60_000) });
    for (const disabled of [true, false])
      await service.dependencies.users.update(user.id, { disabled });
    const again = await service.logIn(user.username);
    await expectProblem(deleteTag(again, "private"), 409, "would_publish");
    skipAhead(61);
    await bodyOf(rename(again, "private", "personal"));
    await bodyOf(deleteTag(again, "personal"));
    expect(await sharesOf(again)).toMatchObject([{ q: "#reading -#personal", state: "expired" }]);
  });

  test("a query that a new name makes too long to type still works", async () => {
    const user = await userWith(service, library);
    const made = await share(user, `#reading${" -#private".repeat(20)}`);
    await bodyOf(rename(user, "private", "p".repeat(200)));
    expect(await shown(service, made)).toEqual(["open"]);
  });

  test("in a group an editor's rename is carried along, and only an owner may publish", async () => {
    const [founder, member] = await signUpMany(service, 2);
    const id = await groupOf(founder, [member, "editor"]);
    const [owner, editor] = [within(founder, id), within(member, id)];
    const json = { message: "SECRET", tags: library.SECRET };
    await bodyOf(editor.send("POST", "/v1/contents", { json }), 201);
    const [made, own] = [await share(owner, "#reading -#private"), await share(member, "#private")];

    await bodyOf(rename(editor, "private", "personal"));
    await expectProblem(deleteTag(editor, "personal"), 409, "would_publish");
    await expectProblem(deleteTag(editor, "personal", true), 403, "forbidden");
    await expectProblem(rename(editor, "personal", "x", true), 403, "forbidden");
    expect(await shown(service, made)).toEqual([]);
    expect(await sharesOf(member)).toMatchObject([{ q: own.q }]);
    await bodyOf(
      deleteTag(within(await personalToken(service, founder, "write"), id), "personal", true),
    );
    expect(await shown(service, made)).toEqual(["SECRET"]);
  });

  test("GraphQL's rename keeps the same rule", async () => {
    const user = await userWith(service, library);
    await share(user, "#reading -#priv*");
    const ask = (more) => {
      const query = `mutation { renameTag(from: "private", to: "personal" ${more}) }`;
      return bodyOf(user.send("POST", "/graphql", { json: { query } }));
    };
    expect((await ask("")).errors[0].extensions.code).toBe("would_publish");
    expect((await ask("publish: true")).data).toEqual({ renameTag: 1 });
  });

  test("shares are listed by the tags that they depend on", async () => {
    const user = await service.signUp();
    for (const q of ["#other", "a -#Private", "#priv*", "riva", "#privateer", "#x"])
      await share(user, q);
    const queries = async (search) => (await sharesOf(user, search)).map(({ q }) => q);
    expect(await queries("?tag=private&tag=x")).toEqual(["a -#Private", "#priv*", "riva", "#x"]);
    expect(await queries("?tag=private&limit=1")).toEqual(["a -#Private"]);
  });

  test("a longer name in the trash counts toward the library's cap", async () => {
    const { database } = service;
    const user = await (await startService({ database, api: { library_limit_mib: 1 } })).signUp();
    const fill = (length, tags) => create(user, "x".repeat(length), tags);
    const { id } = await fill(48_400, ["a"]);
    for (let n = 0; n < 10; n += 1) await fill(100_000, []);
    await bodyOf(user.send("DELETE", `/v1/contents/${id}?trash=true`), 204);
    await expectProblem(rename(user, "a", "b".repeat(177)), 403, "library_full");
    await bodyOf(rename(user, "a", "b".repeat(176)));
    await bodyOf(user.send("DELETE", "/v1/trash"), 204);
    await fill(48_576, []);
    await expectProblem(
      user.send("POST", "/v1/contents", { json: { message: "x" } }),
      403,
      "library_full",
    );
  });
});

test.each([
  [
    "an add",
    201,
    (user) =>
      user.send("POST", "/v1/contents", { json: { message: "SECRET", tags: library.SECRET } }),
  ],
  [
    "an edit",
    200,
    (user, id) => user.send("PATCH", `/v1/contents/${id}`, { json: { tags: library.SECRET } }),
  ],
  [
    "a bulk change",
    200,
    (user, id) =>
      user.send("POST", "/v1/contents/bulk", { json: { ids: [id], addTags: library.SECRET } }),
  ],
  [
    "an import",
    200,
    (user) =>
      user.send("POST", "/v1/import", { json: [{ message: "SECRET", tags: library.SECRET }] }),
  ],
])("%s that is under way doesn't slip past a rename", async (_, status, write) => {
  const database = { ...(await migratedDatabase()), statement_timeout_seconds: 20 };
  const service = await startService({ database });
  const user = await service.signUp();
  const { id } = await create(user, "SECRET");
  const made = await share(user, "#reading not #private");
  const answers = [];
  await withLibrariesLocked(database, async () => {
    answers.push(write(user, id));
    await untilBlocked(database);
    answers.push(rename(user, "private", "personal"));
    await untilBlocked(database, 2);
  });
  await bodyOf(answers[0], status);
  expect(await bodyOf(answers[1])).toEqual({ affected: 1 });
  expect(await shown(service, made)).toEqual([]);
});
