import type { AnyGranted, Contracts, GrantsFor, Limit, RoutesFor } from "#kit/http";
import type { Access, Actor } from "../domain/accounts/access.ts";
import type { OwnerId } from "../domain/accounts/owner.ts";
import type { Services } from "./services.ts";

/** Shows that a rule has let a request in. */
export type Permit = Actor & {
  /** Whose data the request works on. */
  owner: OwnerId;
  // #region groups
  /** What a link to the same owner's data needs as its query: `?group=…`, or nothing. */
  ownerQuery: string;
  // #endregion
  /** Whether a rule would let this caller in on this owner's data. */
  may: (access: Access) => boolean;
  /** Asks the rule again, for work that takes long. Throws once the right is gone. */
  confirm: () => Promise<unknown>;
  /** Runs a database call within the caller's quota. */
  limit: Limit;
};

/** For each access rule, what it takes out of the services for a handler. */
export type Grants<Granted = AnyGranted<Access>> = GrantsFor<Services, Permit, Granted>;

/** Some contracts with their handlers. */
export type Routes<C extends Contracts<Access>> = RoutesFor<Services, Permit, C>;
