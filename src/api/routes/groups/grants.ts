import { type Bound, bind } from "#kit/http";
import type { GroupRepository } from "../../../domain/groups/group-repository.ts";
import type { Grants } from "../../permit.ts";
import type { Services } from "../../services.ts";

type Reads = "list" | "get" | "members";
type Changes = Exclude<keyof GroupRepository, Reads | "preview" | "isNeeded" | "voidInvitationsBy">;

type Granted = {
  public: Pick<Services["groups"], "preview">;
  read: { groups: Bound<GroupRepository, Reads> };
  account: { groups: Bound<GroupRepository, Changes> };
};

export const groupGrants: Grants<Granted> = {
  public: ({ groups: { preview } }) => ({ preview }),

  read: ({ groups: { list, get, members } }, { caller }) => ({
    groups: bind(caller.userId, { list, get, members }),
  }),

  account: ({ groups }, { caller, access }) => {
    const { list, get, members, preview, isNeeded, voidInvitationsBy, ...changes } = groups;
    return { groups: bind({ caller, access }, changes) };
  },
};
