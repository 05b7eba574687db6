import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type Answer, type Api, bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { readAll } from "../../api/queries.ts";

export type Group = Answer<Api["v1"]["groups"]["$post"]>;
export type Role = Group["role"];

export const ROLES: Record<Role, string> = { reader: "Reader", editor: "Editor", owner: "Owner" };

export const canWriteAs = (role: Role | undefined): boolean =>
  role === "editor" || role === "owner";

export const roleFrom = (choice: string): Role =>
  choice === "owner" || choice === "editor" ? choice : "reader";

/**
 * The change feed doesn't report members and roles, so the page polls for them at this interval.
 */
export const POLL_MS = 4000;

export const useGroups = ({ polls = false } = {}): UseQueryResult<Group[]> => {
  const { api } = useLoggedIn();
  return useQuery({
    queryKey: ["groups"],
    refetchInterval: polls && POLL_MS,
    queryFn: () => readAll((cursor) => bodyOf(api.v1.groups.$get({ query: { cursor } }))),
  });
};
