import type { Context } from "hono";
import { type AppEnv, type Contract, linksTo, type Runtime } from "#kit/http";
import type { Access } from "../../../domain/accounts/access.ts";
import { GROUP_ROLES, type Member, type Membership } from "../../../domain/groups/group.ts";
import {
  type GroupRule,
  mayLeave,
  mayManage,
  mayRemove,
  maySee,
  maySetRole,
} from "../../../domain/groups/rules.ts";
import type { Permit } from "../../permit.ts";
import { groupContracts } from "./contracts.ts";
import type { GroupJson, MemberJson } from "./group-schemas.ts";

/** Who is looking at an item, which decides the links that it shows. */
type Viewer = Pick<Permit, "may"> & Pick<Runtime, "basePath">;
type Allowed = { [Id in keyof typeof groupContracts]?: boolean };

export const viewerOf = (c: Context<AppEnv>, { may }: Permit): Viewer => ({
  may,
  basePath: c.get("runtime").basePath,
});

/** Links to the operations that both the caller's token and their role in the group allow. */
const linksFor = (
  { may, basePath }: Viewer,
  allowed: Allowed,
  parameters: Record<string, string>,
) =>
  linksTo<keyof Allowed, Contract & { access: Access | "public" }>(
    groupContracts,
    ({ access }, id) => allowed[id] === true && access !== "public" && may(access),
    parameters,
    "",
    basePath,
  );

export const groupJson = ({ id, value }: Membership, viewer: Viewer): GroupJson => {
  const passes = (rule: GroupRule) => rule(value).ok;
  const allowed = {
    getGroup: passes(maySee),
    renameGroup: passes(mayManage),
    deleteGroup: passes(mayManage),
    createInvitation: passes(mayManage),
    listInvitations: passes(mayManage),
    listMembers: passes(maySee),
    removeMember: passes(mayLeave),
  };
  const { name, role, userId } = value;
  return { id, name, role, links: linksFor(viewer, allowed, { id, userId }) };
};

export const memberJson = (member: Member, actor: Membership, viewer: Viewer): MemberJson => {
  const { username, role, disabled } = member.value;
  const allowed = {
    updateMember: GROUP_ROLES.some(
      (other) => other !== role && maySetRole(actor.value, member, other).ok,
    ),
    removeMember: mayRemove(actor.value, member).ok,
  };
  const links = linksFor(viewer, allowed, { id: actor.id, userId: member.id });
  return { id: member.id, username, role, disabled, links };
};
