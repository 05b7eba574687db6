import { account, accountOwn, open, reading, readingOwn } from "../../support/access.ts";
import { groupOf, invite } from "./support.ts";

const name = { json: { name: "n" } };
const role = { json: { role: "editor" } };

const group =
  (more = {}) =>
  async (owner) => ({ id: await groupOf(owner), ...more });

const member =
  (more = {}) =>
  async (owner) => ({
    id: await groupOf(owner, [owner.spare, "reader"]),
    params: { userId: owner.spare.id },
    ...more,
  });

const invitation = async (owner) => {
  const id = await groupOf(owner);
  return { id, params: { invitationId: (await invite(owner, id)).id } };
};

const code = async (owner) => ({
  json: { code: (await invite(owner, await groupOf(owner))).code },
});

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  createGroup: [account(201), () => name],
  listGroups: [reading(200)],
  joinGroup: [account(200), code],
  previewInvitation: [open(200), code],
  getGroup: [readingOwn(200), group()],
  renameGroup: [accountOwn(200), group(name)],
  deleteGroup: [accountOwn(204), group()],
  createInvitation: [accountOwn(201), group(role)],
  listInvitations: [accountOwn(200), group()],
  deleteInvitation: [accountOwn(204), invitation],
  listMembers: [readingOwn(200), group()],
  updateMember: [accountOwn(200), member(role)],
  removeMember: [accountOwn(204), member()],
};
