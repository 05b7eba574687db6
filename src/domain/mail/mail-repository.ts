import type { AsyncResult, Digest, StorageError } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import type { UserId } from "../accounts/user.ts";
import type { CodeKey, NewCode } from "./code.ts";

export type Addresses = { email: string | null; pending: string | null };

/** The address that a change took away. If there was one, the actor's other logins have ended. */
export type Replaced = { former: string | undefined };

type Stored<T> = AsyncResult<T, StorageError>;
type Changed<T> = AsyncResult<T, RightGone | StorageError>;

/** A user's codes end when their address or password changes, and when they are disabled. */
export type MailRepository = {
  addresses: (user: UserId) => Stored<Addresses>;
  /** Stores the code that would confirm an address. The confirmed one stays until then. */
  propose: (by: Actor, email: string, code: NewCode) => Changed<void>;
  /** Spends the code and makes its address the confirmed one. False if the code is not valid. */
  confirm: (by: Actor, code: CodeKey) => Changed<Replaced | false>;
  remove: (by: Actor) => Changed<Replaced>;

  /** Stores a code and gives the address to send it to, if an enabled user has one. */
  issue: (code: NewCode) => Changed<string | undefined>;
  /** Whether the code is valid, without spending it. A wrong one is counted, atomically. */
  tryCode: (code: CodeKey) => Stored<boolean>;
  holderOfResetCode: (digest: Digest) => Stored<UserId | undefined>;
  /** Spends a valid code. Of simultaneous calls with one code, at most one returns true. */
  spend: (code: CodeKey) => Stored<boolean>;
};
