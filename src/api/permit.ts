import type { AnyGranted, Contracts, GrantsFor, Limit, RoutesFor } from "#kit/http";
import type { Access, Actor } from "../domain/accounts/access.ts";
import type { OwnerId } from "../domain/accounts/owner.ts";
import type { Services } from "./services.ts";

/** What the guard gives a request that has passed its route's access rule. */
export type Permit = Actor & {
  /** Whose data the request works on. */
  owner: OwnerId;
  // #region groups
  /** The query that a link to this owner's data needs: `?group=…`, or an empty string. */
  ownerQuery: string;
  // #endregion
  /** Whether a rule would let this caller in on this owner's data. */
  may: (access: Access) => boolean;
  /** Repeats the guard's check, for long-running work. Throws if the caller has lost access. */
  confirm: () => Promise<unknown>;
  /** Runs a database call within the caller's quota. */
  limit: Limit;
};

/** For each access rule, a function that picks the service functions that a handler may call. */
export type Grants<Granted = AnyGranted<Access>> = GrantsFor<Services, Permit, Granted>;

/** A set of route contracts with their handlers. */
export type Routes<C extends Contracts<Access>> = RoutesFor<Services, Permit, C>;
