import { type Bound, bind } from "#kit/http";
import type { GroupRepository } from "../../../domain/groups/group-repository.ts";
import type { Grants } from "../../permit.ts";

type Reads = "list" | "get" | "members";
type Changes = Exclude<keyof GroupRepository, Reads | "isNeeded" | "voidInvitationsBy">;

type Granted = {
  read: { groups: Bound<GroupRepository, Reads> };
  account: { groups: Bound<GroupRepository, Changes> };
};

export const groupGrants: Grants<Granted> = {
  read: ({ groups: { list, get, members } }, { caller }) => ({
    groups: bind(caller.userId, { list, get, members }),
  }),

  account: ({ groups }, { caller, access }) => {
    const { list, get, members, isNeeded, voidInvitationsBy, ...changes } = groups;
    return { groups: bind({ caller, access }, changes) };
  },
};
