import { describe, expect, test } from "vitest";
import { codeFor, update } from "../../core/accounts/support.ts";
import { signUpAdmin, skipAhead } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import { groupOf, invite, join, remove, roleIn, setRole, signUpMany } from "./support.ts";

const statusesOf = async (...answers) =>
  (await Promise.all(answers)).map(({ status }) => status).sort();
const deleteMe = (user) => user.send("DELETE", "/v1/me", { json: { password: PASSWORD } });
const preview = (client, { code }) =>
  client.send("POST", "/v1/groups/preview-invitation", { json: { code } });
const expectVoid = async (user, invitation) => {
  await expectProblem(preview(user, invitation), 404, "invitation_not_found");
  await expectProblem(join(user, invitation), 404, "invitation_not_found");
};

describe.each(BACKENDS)("members on %s", (backend) => {
  const service = useService(backend);

  test("of two owners who leave or step down at once, one stays", async () => {
    const both = await signUpMany(service, 2);
    for (let round = 0; round < 5; round += 1) {
      const [id, other] = [
        await groupOf(both[0], [both[1], "owner"]),
        await groupOf(both[0], [both[1], "owner"]),
      ];
      expect(await statusesOf(...both.map((user) => remove(user, id, user)))).toEqual([204, 409]);
      expect(await statusesOf(...both.map((user) => setRole(user, other, user, "reader")))).toEqual(
        [200, 409],
      );
    }
  });

  test("a code lets in only one of those who use it at once", async () => {
    const [owner, ...guests] = await signUpMany(service, 4);
    const invitation = await invite(owner, await groupOf(owner));
    expect(invitation.code).toMatch(/^tgi_/);
    const statuses = await statusesOf(...guests.map((user) => join(user, invitation)));
    expect(statuses).toEqual([200, 404, 404]);
  });

  test("a member who sends a code keeps their role, and doesn't spend it", async () => {
    const [owner, guest] = await signUpMany(service, 2);
    const invitation = await invite(owner, await groupOf(owner));
    expect((await bodyOf(join(owner, invitation))).role).toBe("owner");
    expect((await bodyOf(join(guest, invitation))).role).toBe("reader");
  });

  test("anyone with a code sees what it is for, which doesn't spend it", async () => {
    const [owner, guest] = await signUpMany(service, 2);
    const groupId = await groupOf(owner);
    const invitation = await invite(owner, groupId, "editor");
    expect(await bodyOf(preview(service, invitation))).toEqual({
      groupId,
      groupName: "Club",
      inviter: (await bodyOf(owner.send("GET", "/v1/me"))).username,
      role: "editor",
      expiresAt: invitation.expiresAt,
    });
    await bodyOf(join(guest, invitation));
    await expectVoid(owner, invitation);
  });

  test("a spent code is unlisted, and its user may repeat the join until they are removed", async () => {
    const [owner, guest] = await signUpMany(service, 2);
    const id = await groupOf(owner);
    const invitation = await invite(owner, id);
    expect(await statusesOf(...[1, 2, 3].map(() => join(guest, invitation)))).toEqual([
      200, 200, 200,
    ]);
    const open = await invite(owner, id);
    expect((await bodyOf(join(guest, invitation))).id).toBe(id);
    const path = `/v1/groups/${id}/invitations`;
    expect((await bodyOf(owner.send("GET", path))).items).toMatchObject([{ id: open.id }]);
    await expectProblem(
      owner.send("DELETE", `${path}/${invitation.id}`),
      404,
      "invitation_not_found",
    );
    await bodyOf(remove(owner, id, guest), 204);
    await expectVoid(guest, invitation);
  });

  test.each(
    Object.entries({
      async demoted(owner, id, maker) {
        for (const role of ["editor", "owner"]) await bodyOf(setRole(owner, id, maker, role));
      },
      async removed(owner, id, maker) {
        await bodyOf(remove(owner, id, maker), 204);
        await bodyOf(join(maker, await invite(owner, id, "owner")));
      },
      async disabled(_owner, _id, maker) {
        const admin = await signUpAdmin(service);
        for (const disabled of [true, false]) await bodyOf(update(admin, maker, { disabled }));
      },
      async reset(_owner, _id, maker) {
        const json = {
          code: await codeFor(await signUpAdmin(service), maker),
          newPassword: PASSWORD,
        };
        await bodyOf(service.send("POST", "/v1/password-reset", { json }), 204);
      },
    }),
  )("an invitation is void for good once its maker is %s", async (_, happen) => {
    const [owner, maker, guest] = await signUpMany(service, 3);
    const id = await groupOf(owner, [maker, "owner"]);
    const [invitation, others] = [await invite(maker, id), await invite(owner, id)];
    await happen(owner, id, maker);
    await expectVoid(guest, invitation);
    await bodyOf(join(guest, others));
  });

  test("the last owner of a group with other members can't delete their account", async () => {
    const [owner, reader] = await signUpMany(service, 2);
    await groupOf(owner, [reader, "reader"]);
    await expectProblem(deleteMe(owner), 409, "last_owner");
  });

  test("if an admin deletes the last owner, the senior member of the highest role takes over", async () => {
    const [owner, reader, junior, senior] = await signUpMany(service, 4);
    const id = await groupOf(owner, [reader, "reader"], [senior, "editor"], [junior, "editor"]);
    await bodyOf((await signUpAdmin(service)).send("DELETE", `/v1/admin/users/${owner.id}`), 204);
    const roles = await Promise.all([reader, junior, senior].map((user) => roleIn(user, id)));
    expect(roles).toEqual(["reader", "editor", "owner"]);
  });

  const disable = (user) => service.dependencies.users.update(user.id, { disabled: true });

  test.each(["editor", "owner"])("a disabled %s is passed over as an heir", async (role) => {
    const [owner, disabled, reader] = await signUpMany(service, 3);
    const id = await groupOf(owner, [disabled, role], [reader, "reader"]);
    await disable(disabled);
    await service.dependencies.users.remove(owner.id);
    expect(await roleIn(reader, id)).toBe("owner");
  });

  test("nobody inherits from a member who was no owner, even while the owner is disabled", async () => {
    const [owner, editor, reader] = await signUpMany(service, 3);
    const id = await groupOf(owner, [editor, "editor"], [reader, "reader"]);
    await disable(owner);
    await bodyOf(deleteMe(reader), 204);
    expect(await roleIn(editor, id)).toBe("editor");
  });

  test("a disabled owner is shown as such, doesn't free the last one, and can be removed", async () => {
    const [owner, disabled] = await signUpMany(service, 2);
    const id = await groupOf(owner, [disabled, "owner"]);
    await disable(disabled);
    const { items } = await bodyOf(owner.send("GET", `/v1/groups/${id}/members`));
    expect(items.filter((member) => member.disabled)).toMatchObject([{ id: disabled.id }]);
    for (const answer of [
      remove(owner, id, owner),
      setRole(owner, id, owner, "reader"),
      deleteMe(owner),
    ]) {
      await expectProblem(answer, 409, "last_owner");
    }
    await bodyOf(remove(owner, id, disabled), 204);
  });

  test.each([
    ["is removed", (owner, id, member) => remove(owner, id, member)],
    ["leaves", (_, id, member) => remove(member, id, member)],
    ["deletes their account", (_owner, _id, member) => deleteMe(member)],
  ])("a code that a member has presented is void once that member %s", async (_, part) => {
    const [owner, member, guest] = await signUpMany(service, 3);
    const id = await groupOf(owner, [member, "editor"]);
    const [presented, other] = [await invite(owner, id, "owner"), await invite(owner, id)];
    expect((await bodyOf(join(member, presented))).role).toBe("editor");
    await bodyOf(part(owner, id, member), 204);
    await expectVoid(guest, presented);
    await bodyOf(join(guest, other));
  });

  test("two owners who are deleted at once leave an owner", async () => {
    const [one, other, reader] = await signUpMany(service, 3);
    const id = await groupOf(one, [other, "owner"], [reader, "reader"]);
    const results = await Promise.all(
      [one, other].map((user) => service.dependencies.users.remove(user.id)),
    );
    expect(results.map(({ ok }) => ok)).toEqual([true, true]);
    expect(await roleIn(reader, id)).toBe("owner");
  });

  test("an invitation lasts seven days", async () => {
    const [owner, guest] = await signUpMany(service, 2);
    const id = await groupOf(owner);
    const [early, late] = [await invite(owner, id), await invite(owner, id)];
    skipAhead(7 * 24 * 3600 - 60);
    await bodyOf(join(await service.logIn(owner.username), early));
    skipAhead(120);
    await expectVoid(await service.logIn(guest.username), late);
  });
});
