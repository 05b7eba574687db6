import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import {
  bodyOf,
  clientOf,
  expectProblem,
  twoInstances,
  useService,
} from "../../../support/service.ts";
import {
  groupOf,
  invite,
  join,
  remove,
  setRole,
  signUpMany,
  within,
} from "../../groups/support.ts";
import { change, share, sharesOf, shown, statusOf } from "../support.ts";

const json = { title: "List", q: "#a" };

describe.each(BACKENDS)("a share of a group on %s", (backend) => {
  const service = useService(backend);

  test("is for owners to make, and shows the group's contents", async () => {
    const [owner, editor] = await signUpMany(service, 2);
    const id = await groupOf(owner, [editor, "editor"]);
    const add = (client, message) =>
      bodyOf(client.send("POST", "/v1/contents", { json: { message, tags: ["a"] } }), 201);
    await add(within(editor, id), "ours");
    await add(owner, "mine");
    await expectProblem(within(editor, id).send("POST", "/v1/shares", { json }), 403, "forbidden");
    const made = await share(within(owner, id), "#a");
    expect(await shown(service, made)).toEqual(["ours"]);
    expect(await sharesOf(owner)).toEqual([]);
    await expectProblem(change(within(editor, id), made, json), 403, "forbidden");
    await bodyOf(owner.send("DELETE", made.links.deleteShare.href), 204);
  });

  test.each(["demotion", "removal", "deletion"])(
    "is suspended by its maker's %s, until an owner takes it over",
    async (event) => {
      const [founder, maker] = await signUpMany(service, 2);
      const id = await groupOf(founder, [maker, "owner"]);
      const owner = within(founder, id);
      const made = await share(within(maker, id), "#a");
      const [own, others] = [await share(maker, "#a"), await share(owner, "#a")];
      if (event === "demotion") {
        for (const role of ["editor", "owner"]) await bodyOf(setRole(founder, id, maker, role));
      } else if (event === "removal") {
        await bodyOf(remove(founder, id, maker), 204);
        await bodyOf(join(maker, await invite(founder, id, "owner")));
      } else await service.dependencies.users.remove(maker.id);

      const isGone = event === "deletion";
      const statuses = () =>
        Promise.all([made, own, others].map(({ url }) => statusOf(service, url)));
      expect(await statuses()).toEqual([404, isGone ? 404 : 200, 200]);
      expect(await sharesOf(owner)).toMatchObject([
        { state: "suspended", maker: isGone ? null : { username: maker.username } },
        { state: "active" },
      ]);
      expect(await bodyOf(change(owner, made, { title: "Ours" }))).toMatchObject({
        state: "suspended",
        maker: { id: founder.id },
      });
      await bodyOf(change(owner, made, { state: "active" }));
      expect(await statusOf(service, made.url)).toBe(200);
    },
  );
});

test("a removed owner can't make or resume a share on an instance that remembers their role", async () => {
  const [one, other] = await twoInstances();
  const [founder, maker] = await signUpMany(one, 2);
  const id = await groupOf(founder, [maker, "owner"]);
  const elsewhere = within(clientOf(other.url, maker.token), id);
  const made = await share(elsewhere, "#a");
  await bodyOf(remove(founder, id, maker), 204);
  await expectProblem(elsewhere.send("POST", "/v1/shares", { json }), 404, "group_not_found");
  await expectProblem(change(elsewhere, made, { state: "active" }), 404, "group_not_found");
});
