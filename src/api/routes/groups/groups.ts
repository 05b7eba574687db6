import { digestOf } from "#kit/domain";
import { implement, readPageById } from "#kit/http";
import { newInvitation, type StoredInvitation } from "../../../domain/groups/group.ts";
import type { Routes } from "../../permit.ts";
import { groupContracts } from "./contracts.ts";
import { groupGrants } from "./grants.ts";
import { groupJson, memberJson, viewerOf } from "./views.ts";

const invitationJson = ({ id, value: { role, expiresAt } }: StoredInvitation) => ({
  id,
  role,
  expiresAt,
});

export const groupRoutes: Routes<typeof groupContracts> = implement(groupContracts, groupGrants, {
  async createGroup(c, { groups }, permit) {
    const group = await groups.create(c.req.valid("json").name);
    return c.json(groupJson(group, viewerOf(c, permit)), 201);
  },

  async listGroups(c, { groups }, permit) {
    const page = await readPageById("Owner", c.req.valid("query"), groups.list);
    const items = page.items.map((group) => groupJson(group, viewerOf(c, permit)));
    return c.json({ ...page, items }, 200);
  },

  async joinGroup(c, { groups }, permit) {
    const group = await groups.join(digestOf(c.req.valid("json").code));
    return c.json(groupJson(group, viewerOf(c, permit)), 200);
  },

  async previewInvitation(c, { preview }) {
    return c.json(await preview(digestOf(c.req.valid("json").code)), 200);
  },

  async getGroup(c, { groups }, permit) {
    return c.json(groupJson(await groups.get(c.req.valid("param").id), viewerOf(c, permit)), 200);
  },

  async renameGroup(c, { groups }, permit) {
    const group = await groups.rename(c.req.valid("param").id, c.req.valid("json").name);
    return c.json(groupJson(group, viewerOf(c, permit)), 200);
  },

  async deleteGroup(c, { groups }) {
    await groups.remove(c.req.valid("param").id);
    return c.body(null, 204);
  },

  async createInvitation(c, { groups }) {
    const { code, invitation } = newInvitation(c.req.valid("json").role);
    await groups.invite(c.req.valid("param").id, invitation);
    return c.json({ ...invitationJson(invitation), code }, 201);
  },

  async listInvitations(c, { groups }) {
    const page = await readPageById("Invitation", c.req.valid("query"), (range) =>
      groups.invitations(c.req.valid("param").id, range),
    );
    return c.json({ ...page, items: page.items.map(invitationJson) }, 200);
  },

  async deleteInvitation(c, { groups }) {
    const { id, invitationId } = c.req.valid("param");
    await groups.uninvite(id, invitationId);
    return c.body(null, 204);
  },

  async listMembers(c, { groups }, permit) {
    const actor = await groups.get(c.req.valid("param").id);
    const page = await readPageById("User", c.req.valid("query"), (range) =>
      groups.members(actor.id, range),
    );
    const items = page.items.map((member) => memberJson(member, actor, viewerOf(c, permit)));
    return c.json({ ...page, items }, 200);
  },

  async updateMember(c, { groups }, permit) {
    const { id, userId } = c.req.valid("param");
    const { member, actor } = await groups.setRole(id, userId, c.req.valid("json").role);
    return c.json(memberJson(member, actor, viewerOf(c, permit)), 200);
  },

  async removeMember(c, { groups }) {
    const { id, userId } = c.req.valid("param");
    await groups.removeMember(id, userId);
    return c.body(null, 204);
  },
});
