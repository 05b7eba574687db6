import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Api } from "../../api/answer.ts";
import { type BodyOf, bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { readAll } from "../../api/queries.ts";

export type Group = BodyOf<Awaited<ReturnType<Api["v1"]["groups"]["$post"]>>>;
export type Role = Group["role"];

export const ROLES: Record<Role, string> = { reader: "Reader", editor: "Editor", owner: "Owner" };

export const canWriteAs = (role: Role | undefined): boolean =>
  role === "editor" || role === "owner";

export const roleFrom = (choice: string): Role =>
  choice === "owner" || choice === "editor" ? choice : "reader";

/** The change feed says nothing of members and roles, so they are asked for again this often. */
export const RECHECK_MS = 4000;

export const useGroups = (rechecks = false): UseQueryResult<Group[]> => {
  const { api } = useLoggedIn();
  return useQuery({
    queryKey: ["groups"],
    refetchInterval: rechecks && RECHECK_MS,
    queryFn: () => readAll((cursor) => bodyOf(api.v1.groups.$get({ query: { cursor } }))),
  });
};
