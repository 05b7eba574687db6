import type { Digest, Id, Instant, WithId } from "#kit/domain";
import { digestOf, instantAt, newId, newSecret, secondsFromNow } from "#kit/domain";
import type { UserId, Username } from "../accounts/user.ts";

const INVITATION_SECONDS = 7 * 24 * 3600;

/** From the lowest to the highest. */
export const GROUP_ROLES = ["reader", "editor", "owner"] as const;
export type GroupRole = (typeof GROUP_ROLES)[number];

/** A group owns data as a user does. */
export type GroupId = Id<"Owner">;

/** All that the rules need to know of a member and their group. */
export type Standing = {
  readonly userId: UserId;
  readonly role: GroupRole;
  /** The number of enabled owners. A disabled owner can't manage the group. */
  readonly ownerCount: number;
};

/** A group as one of its members sees it. */
export type Membership = WithId<"Owner", Standing & { readonly name: string }>;

export type Member = WithId<
  "User",
  { readonly username: Username; readonly role: GroupRole; readonly disabled: boolean }
>;

export type Invitation = {
  readonly role: GroupRole;
  readonly digest: Digest;
  readonly expiresAt: Instant;
};

export type InvitationId = Id<"Invitation">;
export type StoredInvitation = WithId<"Invitation", Invitation>;

/** What the holder of an invitation's code may see before joining. */
export type InvitationPreview = {
  readonly groupId: GroupId;
  readonly groupName: string;
  readonly inviter: Username;
  readonly role: GroupRole;
  readonly expiresAt: Instant;
};

export const newInvitation = (role: GroupRole): { code: string; invitation: StoredInvitation } => {
  const code = `tgi_${newSecret()}`;
  const value = { role, digest: digestOf(code), expiresAt: secondsFromNow(INVITATION_SECONDS) };
  return { code, invitation: { id: newId(), value } };
};

/** A spent invitation is kept with this as its expiry, so that a repeated join is recognised. */
export const SPENT: Instant = instantAt(0);
