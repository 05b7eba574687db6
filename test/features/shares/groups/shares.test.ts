import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../../support/service.ts";
import { share, shown, statusOf } from "../support.ts";

describe.each(BACKENDS)("a share of a group on %s", (backend) => {
  const service = useService(backend);

  test("is for owners to make, and stands while its maker is one", async () => {
    const [founder, maker] = [await service.signUp(), await service.signUp()];
    const post = (user, path, json, status = 201) =>
      bodyOf(user.send("POST", path, { json }), status);
    const { id } = await post(founder, "/v1/groups", { name: "Team" });
    const [group, search] = [`/v1/groups/${id}`, `?group=${id}`];
    const { code } = await post(founder, `${group}/invitations`, { role: "editor" });
    await post(maker, "/v1/groups/join", { code }, 200);
    await post(maker, `/v1/contents${search}`, { message: "ours", tags: ["a"] });
    await post(maker, "/v1/contents", { message: "mine", tags: ["a"] });
    const member = `${group}/members/${maker.id}`;
    const appoint = (role) => bodyOf(founder.send("PATCH", member, { json: { role } }));

    await post(maker, `/v1/shares${search}`, { title: "List", q: "#a" }, 403);
    await appoint("owner");
    const made = await share(maker, "#a", {}, search);
    expect(await shown(service, made)).toEqual(["ours"]);
    expect((await bodyOf(maker.send("GET", "/v1/shares"))).items).toEqual([]);

    await appoint("editor");
    expect(await statusOf(service, made.url)).toBe(404);
    await appoint("owner");
    expect(await statusOf(service, made.url)).toBe(200);
    await bodyOf(founder.send("DELETE", member), 204);
    await expectProblem(service.send("GET", made.url), 404, "share_not_found");
    await bodyOf(founder.send("DELETE", made.links.deleteShare.href), 204);
  });
});
