import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { type Limit, limitOf } from "./limit.ts";
import { originOf } from "./origin.ts";

/** Stands in for the permit of a request without a token. It has a limit, and nothing else. */
export type Guest<Permit> = { [Member in Exclude<keyof Permit, "limit">]?: undefined } & {
  limit: Limit;
};

/** All the guests at one address have one limit together. */
export const guestOf = <Permit>(c: Context<AppEnv>): Guest<Permit> =>
  // The compiler can't see that a permit's members, whichever they are, may all be left out.
  ({ limit: limitOf(c, `guest ${originOf(c).address}`) }) as Guest<Permit>;
