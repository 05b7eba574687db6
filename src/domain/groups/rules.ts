import { done, err, type Result } from "#kit/domain";
import type { Access } from "../accounts/access.ts";
import type { GroupRole, Member, Standing } from "./group.ts";

export type LastOwner = { kind: "LastOwner" };
export type Refusal = { kind: "Forbidden"; needs: string } | LastOwner;
export type Verdict = Result<void, Refusal>;

/** A rule has no side effects, so it both guards a change and decides whether to link to it. */
export type GroupRule = (actor: Standing) => Verdict;

type Target = Pick<Member, "id"> & { value: { role: GroupRole; disabled?: boolean } };

/** What each role may do with the group's data. */
export const ACCESS_OF: Record<GroupRole, readonly Access[]> = {
  reader: ["read"],
  editor: ["read", "write"],
  owner: ["read", "write", "account"],
};

export const maySee: GroupRule = () => done;

export const mayManage: GroupRule = ({ role }) =>
  role === "owner" ? done : err({ kind: "Forbidden", needs: "an owner of the group" });

/** Refuses to demote or remove the group's last enabled owner. */
const keepsAnOwner = ({ ownerCount }: Standing, { value }: Target): Verdict =>
  value.role === "owner" && !value.disabled && ownerCount === 1 ? err({ kind: "LastOwner" }) : done;

export const maySetRole = (actor: Standing, target: Target, role: GroupRole): Verdict => {
  const managing = mayManage(actor);
  return managing.ok && role !== "owner" ? keepsAnOwner(actor, target) : managing;
};

export const mayRemove = (actor: Standing, target: Target): Verdict => {
  const allowed = target.id === actor.userId ? done : mayManage(actor);
  return allowed.ok ? keepsAnOwner(actor, target) : allowed;
};

export const mayLeave: GroupRule = (actor) => mayRemove(actor, { id: actor.userId, value: actor });
