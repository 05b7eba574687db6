import type { GroupRepository } from "./group-repository.ts";

/** The section [groups]. */
export type GroupPolicy = { max_owned?: number };

/** Holds each new group to the configured limit, which the repository checks in the same step as it writes. */
export const withGroupLimit = (groups: GroupRepository, policy: GroupPolicy): GroupRepository => ({
  ...groups,
  create: (by, name) => groups.create(by, name, policy.max_owned),
});
