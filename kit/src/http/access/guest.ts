import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { type Limit, limitOf } from "./limit.ts";
import { originOf } from "./origin.ts";

/** What an `optional` route gets in place of a permit without a token. It has only a `limit`. */
export type Guest<Permit> = { [Member in Exclude<keyof Permit, "limit">]?: undefined } & {
  limit: Limit;
};

/** All guests from one IP address share one limit. */
export const guestOf = <Permit>(c: Context<AppEnv>): Guest<Permit> =>
  // The compiler can't see that every other member is optional, whatever `Permit` is.
  ({ limit: limitOf(c, `guest ${originOf(c).address}`) }) as Guest<Permit>;
