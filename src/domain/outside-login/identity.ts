import type { AsyncResult, Id, IdRange, Instant, Result, StorageError, WithId } from "#kit/domain";
import { done, err } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import { NO_PASSWORD } from "../accounts/password.ts";
import type { AccountPolicy } from "../accounts/policy.ts";
import type { StoredUser, User, UserId } from "../accounts/user.ts";
import type { DuplicateUserName } from "../accounts/user-repository.ts";
import type { Provider } from "./provider.ts";

/**
 * Who someone is at a provider. `issuer` keeps people apart if an operator points the provider's id
 * at another server.
 */
export type Person = {
  readonly provider: string;
  readonly issuer: string;
  readonly subject: string;
};

export type Identity = Person & { readonly userId: UserId; readonly createdAt: Instant };
export type IdentityId = Id<"Identity">;
export type StoredIdentity = WithId<"Identity", Identity>;

export type IdentityTaken = { kind: "IdentityTaken" };
export type LastWayIn = { kind: "LastWayIn" };
export type UnlinkRefusal = { kind: "IdentityNotFound" } | LastWayIn;

/** Whether a user could log in with their password or one of these identities. */
export type CanLogIn = (user: User, linked: StoredIdentity[]) => boolean;

export type IdentityRepository = {
  findUser: (person: Person) => AsyncResult<StoredUser | undefined, StorageError>;
  /** Stores both or neither. If the person already has an account, returns that user instead. */
  signUp: (
    user: StoredUser,
    identity: StoredIdentity,
  ) => AsyncResult<StoredUser, DuplicateUserName | StorageError>;
  /** Linking one's own identity again changes nothing. */
  link: (
    identity: StoredIdentity,
    by: Actor,
  ) => AsyncResult<void, IdentityTaken | RightGone | StorageError>;
  list: (user: UserId, range: IdRange<"Identity">) => AsyncResult<StoredIdentity[], StorageError>;
  /** Removes the identity and ends the actor's other logins, atomically. */
  unlink: (
    by: Actor,
    id: IdentityId,
  ) => AsyncResult<void, UnlinkRefusal | RightGone | StorageError>;
};

/** An identity logs in only while its provider is configured, and has the same issuer. */
export const canLogInWith =
  (providers: ReadonlyMap<string, Provider>, { passwords }: AccountPolicy): CanLogIn =>
  (user, linked) =>
    (passwords && user.passwordHash !== NO_PASSWORD) ||
    linked.some(({ value }) => providers.get(value.provider)?.issuer === value.issuer);

/** Refuses to unlink the user's last way to log in. `linked` is all of their identities. */
export const checkUnlinking = (
  user: User | undefined,
  linked: StoredIdentity[],
  id: IdentityId,
  canLogIn: CanLogIn,
): Result<void, UnlinkRefusal> => {
  if (!user || !linked.some((one) => one.id === id)) return err({ kind: "IdentityNotFound" });
  const others = linked.filter((one) => one.id !== id);
  return canLogIn(user, others) ? done : err({ kind: "LastWayIn" });
};
