import { type Contract, linksTo } from "#kit/http";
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

type May = Permit["may"];
type Allowed = { [Id in keyof typeof groupContracts]?: boolean };

/** A link needs both the token's consent and the group's. */
const linksFor = (may: May, allowed: Allowed, parameters: Record<string, string>) =>
  linksTo<keyof Allowed, Contract & { access: Access | "public" }>(
    groupContracts,
    ({ access }, id) => allowed[id] === true && access !== "public" && may(access),
    parameters,
  );

export const groupJson = ({ id, value }: Membership, may: May): GroupJson => {
  const ask = (rule: GroupRule) => rule(value).ok;
  const allowed = {
    getGroup: ask(maySee),
    renameGroup: ask(mayManage),
    deleteGroup: ask(mayManage),
    createInvitation: ask(mayManage),
    listInvitations: ask(mayManage),
    listMembers: ask(maySee),
    removeMember: ask(mayLeave),
  };
  const { name, role, userId } = value;
  return { id, name, role, links: linksFor(may, allowed, { id, userId }) };
};

export const memberJson = (member: Member, actor: Membership, may: May): MemberJson => {
  const { username, role, disabled } = member.value;
  const allowed = {
    updateMember: GROUP_ROLES.some(
      (other) => other !== role && maySetRole(actor.value, member, other).ok,
    ),
    removeMember: mayRemove(actor.value, member).ok,
  };
  const links = linksFor(may, allowed, { id: actor.id, userId: member.id });
  return { id: member.id, username, role, disabled, links };
};
