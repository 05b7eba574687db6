import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../../support/service.ts";
import { groupOf, remove, setRole, signUpMany, within } from "../support.ts";

const json = { message: "shared", tags: ["t"] };
const add = (client) => client.send("POST", "/v1/contents", { json });
const listOf = async (client) =>
  (await bodyOf(client.send("GET", "/v1/contents?links=true"))).items;

describe.each(BACKENDS)("a group's library on %s", (backend) => {
  const service = useService(backend);

  test("is apart from its members' own, and outlives its writer", async () => {
    const [owner, editor] = await signUpMany(service, 2);
    const group = await groupOf(owner, [editor, "editor"]);
    await bodyOf(editor.api.v1.contents.$post({ json, query: { group } }), 201);
    expect(await listOf(editor)).toEqual([]);
    await bodyOf(editor.send("DELETE", "/v1/me", { json: { password: PASSWORD } }), 204);
    expect(await listOf(within(owner, group))).toMatchObject([json]);
  });

  test("is where the Location of its new content leads, though the caller has that id too", async () => {
    const owner = await service.signUp();
    const group = within(owner, await groupOf(owner));
    const put = group.send("PUT", `/v1/contents/${randomUUID()}`, { json });
    for (const answer of [await add(group), await put]) {
      const { id } = await bodyOf(answer, 201);
      await bodyOf(owner.send("PUT", `/v1/contents/${id}`, { json: { message: "own" } }), 201);
      expect(await bodyOf(owner.send("GET", answer.headers.get("location")))).toMatchObject(json);
    }
  });

  test("demotion and removal hold at once, in links and in a repeated search", async () => {
    const [owner, user] = await signUpMany(service, 2);
    const id = await groupOf(owner, [user, "editor"]);
    const member = within(user, id);
    await bodyOf(add(member), 201);
    const [{ links }] = await listOf(member);
    await bodyOf(user.send("PATCH", links.patchContent.href, { json }));
    await bodyOf(setRole(owner, id, user, "reader"));
    await expectProblem(add(member), 403, "forbidden");
    expect((await listOf(member))[0].links).not.toHaveProperty("patchContent");
    await bodyOf(remove(owner, id, user), 204);
    await expectProblem(member.send("GET", "/v1/contents?links=true"), 404, "group_not_found");
  });
});
