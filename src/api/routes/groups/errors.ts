import type { OwnErrorTable } from "#kit/http";
import type { GroupRepository } from "../../../domain/groups/group-repository.ts";
import { accountErrors } from "../accounts/errors.ts";

export const groupErrors: OwnErrorTable<{ groups: GroupRepository }> = {
  GroupNotFound: {
    status: 404,
    code: "group_not_found",
    title: "No such group",
    detail: "None of your groups has this id.",
  },
  MemberNotFound: {
    status: 404,
    code: "member_not_found",
    title: "No such member",
    detail: "No member of the group has this id.",
  },
  InvitationNotFound: {
    status: 404,
    code: "invitation_not_found",
    title: "The invitation is unknown, spent, withdrawn or expired",
    detail: "An owner of the group can make a new one.",
  },
  TooManyGroups: {
    status: 403,
    code: "too_many_groups",
    title: "You own as many groups as one user may",
    detail: ({ maxOwned }) =>
      `The limit is ${maxOwned}. Delete a group, or hand it over to another owner.`,
  },
  LastOwner: accountErrors.LastOwner,
};
