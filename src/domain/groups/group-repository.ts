import type { AsyncResult, Digest, IdRange, StorageError } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import type { UserId } from "../accounts/user.ts";
import type {
  GroupId,
  GroupRole,
  InvitationId,
  InvitationPreview,
  Member,
  Membership,
  StoredInvitation,
} from "./group.ts";
import type { Refusal } from "./rules.ts";

/** The group doesn't exist, or the user is not in it. The two can't be told apart. */
export type GroupNotFound = { kind: "GroupNotFound" };
type MemberNotFound = { kind: "MemberNotFound" };
type TooManyGroups = { kind: "TooManyGroups"; maxOwned: number };
type InvitationNotFound = { kind: "InvitationNotFound" };

type Read<T> = AsyncResult<T, GroupNotFound | StorageError>;
type Change<T, Failure = never> = AsyncResult<
  T,
  Failure | GroupNotFound | Refusal | RightGone | StorageError
>;

/** Each change checks its actor's login and the group's rules atomically with its write. */
export type GroupRepository = InvitationRepository & {
  /** Refuses an actor who is an owner of `maxOwned` groups already. */
  create: (by: Actor, name: string, maxOwned?: number) => Change<Membership, TooManyGroups>;
  list: (user: UserId, range: IdRange<"Owner">) => Read<Membership[]>;
  get: (user: UserId, id: GroupId) => Read<Membership>;
  rename: (by: Actor, id: GroupId, name: string) => Change<Membership>;
  /** Removes the group's data, too. */
  remove: (by: Actor, id: GroupId) => Change<void>;

  members: (user: UserId, id: GroupId, range: IdRange<"User">) => Read<Member[]>;
  /** An owner who is demoted or removed loses the invitations that they made. */
  setRole: (
    by: Actor,
    id: GroupId,
    user: UserId,
    role: GroupRole,
  ) => Change<Changed, MemberNotFound>;
  removeMember: (by: Actor, id: GroupId, user: UserId) => Change<void, MemberNotFound>;
  /** Whether the user is the last enabled owner of a group that has other members. */
  isNeeded: (user: UserId) => AsyncResult<boolean, StorageError>;
};

export type InvitationRepository = {
  invite: (by: Actor, id: GroupId, invitation: StoredInvitation) => Change<void>;
  /** Lists the invitations that can still be used. */
  invitations: (by: Actor, id: GroupId, range: IdRange<"Invitation">) => Change<StoredInvitation[]>;
  uninvite: (by: Actor, id: GroupId, invitation: InvitationId) => Change<void, InvitationNotFound>;
  preview: (code: Digest) => AsyncResult<InvitationPreview, InvitationNotFound | StorageError>;
  /**
   * Adds the actor to the group and spends the code. Repeating a join succeeds while they remain a
   * member. A code sent by an existing member is not spent, but becomes void when that member
   * leaves, so that they can't come back with it.
   */
  join: (by: Actor, code: Digest) => Change<Membership, InvitationNotFound>;
  voidInvitationsBy: (maker: UserId) => AsyncResult<void, StorageError>;
};

/** A member after a change of role, and the actor's own membership after it. */
type Changed = { member: Member; actor: Membership };
