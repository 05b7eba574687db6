import type { GroupRepository } from "./group-repository.ts";

/** The section [groups]. */
export type GroupPolicy = { max_owned?: number };

/** Passes the configured `max_owned` to `create`, which checks it atomically with its write. */
export const withGroupLimit = (groups: GroupRepository, policy: GroupPolicy): GroupRepository => ({
  ...groups,
  create: (by, name) => groups.create(by, name, policy.max_owned),
});
