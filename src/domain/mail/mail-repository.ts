import type { AsyncResult, Digest, StorageError } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import type { UserId } from "../accounts/user.ts";
import type { CodeKey, NewCode } from "./code.ts";

export type Addresses = { email: string | null; pending: string | null };

/** The address that a change took away, if any. The actor's other logins have ended with it. */
export type Replaced = { former: string | undefined };

type Stored<T> = AsyncResult<T, StorageError>;
type Changed<T> = AsyncResult<T, RightGone | StorageError>;

/** A user's codes end when their address or password changes, and when they are disabled. */
export type MailRepository = {
  addresses: (user: UserId) => Stored<Addresses>;
  /** Stores the code that would confirm an address. The confirmed one stays until then. */
  propose: (by: Actor, email: string, code: NewCode) => Changed<void>;
  /** Spends the code and adopts its address. False if it is not the standing code. */
  confirm: (by: Actor, code: CodeKey) => Changed<Replaced | false>;
  remove: (by: Actor) => Changed<Replaced>;

  /** Stores a code and gives the address to send it to, if an enabled user has one. */
  issue: (code: NewCode) => Changed<string | undefined>;
  /** Whether this is the standing code. If not, counts a wrong try in the same step. */
  tryCode: (code: CodeKey) => Stored<boolean>;
  holderOfResetCode: (digest: Digest) => Stored<UserId | undefined>;
  /** Of simultaneous calls, at most one gives true. */
  spend: (code: CodeKey) => Stored<boolean>;
};
