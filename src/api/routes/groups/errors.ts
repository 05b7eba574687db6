import type { GroupDependencies } from "../../../domain/groups/group-repository.ts";
import type { OwnErrorTable } from "../../problems/core-errors.ts";

export const groupErrors: OwnErrorTable<GroupDependencies> = {
  GroupNotFound: {
    status: 404,
    code: "group_not_found",
    level: "info",
    title: "No such group",
    detail: "None of your groups has this id.",
  },
  MemberNotFound: {
    status: 404,
    code: "member_not_found",
    level: "info",
    title: "No such member",
    detail: "No member of the group has this id.",
  },
  InvitationNotFound: {
    status: 404,
    code: "invitation_not_found",
    level: "info",
    title: "The invitation is unknown, spent, withdrawn or expired",
    detail: "An owner of the group can make a new one.",
  },
  LastOwner: {
    status: 409,
    code: "last_owner",
    level: "info",
    title: "This is a group's last owner",
    detail: "Make another member an owner first, or delete the group.",
  },
};
