import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { Contract } from "../contract/contract.ts";
import type { AppEnv } from "../env.ts";
import type { ErrorRow } from "../problems/error-table.ts";
import { type Guest, guestOf } from "./guest.ts";

/** A contract whose access rule is one of the guard's, and neither `public` nor `optional`. */
export type GuardedContract<Access extends string> = Contract<Access> & { access: Access };

type Components = NonNullable<ReturnType<OpenAPIHono["getOpenAPI31Document"]>["components"]>;

/**
 * The app's authentication and authorisation, for every route that isn't public. `Access` is the
 * names of its rules, and a `Permit` is what it returns for a request that it lets in.
 */
export type Guard<Access extends string, Permit> = {
  /** Lets a request in, or throws a problem. It runs before any input is read. */
  admit: (c: Context<AppEnv>, contract: GuardedContract<Access>) => Promise<Permit>;
  /** For OpenAPI: who may call the route, with which security schemes, and the guard's errors. */
  describe: (contract: GuardedContract<Access>) => {
    needs: string;
    security: Record<string, string[]>[];
    fails: readonly ErrorRow[];
  };
  /** The rule to apply when a request to an `optional` route does send a token. */
  optionalRule: Access;
  securitySchemes: NonNullable<Components["securitySchemes"]>;
};

/** Replaces `optional` by the guard's rule for it. A public contract gives `undefined`. */
export const guardedContractOf = <Access extends string>(
  contract: Contract<Access>,
  { optionalRule }: Pick<Guard<Access, unknown>, "optionalRule">,
): GuardedContract<Access> | undefined => {
  const { access } = contract;
  if (access === "public") return undefined;
  return { ...contract, access: access === "optional" ? optionalRule : access };
};

/** The function that admits a request to this route, or `undefined` if the route is public. */
export const admissionTo = <Access extends string, Permit>(
  contract: Contract<Access>,
  guard: Guard<Access, Permit>,
): ((c: Context<AppEnv>) => Promise<Permit | Guest<Permit>>) | undefined => {
  const guarded = guardedContractOf(contract, guard);
  if (!guarded) return undefined;
  // A bad token is refused and not treated as a guest, so its sender learns of the logout.
  return (c) =>
    contract.access === "optional" && c.req.header("authorization") === undefined
      ? Promise.resolve(guestOf<Permit>(c))
      : guard.admit(c, guarded);
};

/** The token in a request's `Authorization`, under Bearer or one of the project's `tokenSchemes`. */
export const bearerTokenOf = (c: Context<AppEnv>): string | undefined => {
  const header = c.req.header("authorization") ?? "";
  const space = header.indexOf(" ");
  const sent = header.slice(0, Math.max(space, 0)).toLowerCase();
  const { tokenSchemes } = c.get("runtime").project;
  const isKnown = sent === "bearer" || tokenSchemes?.some((one) => one.toLowerCase() === sent);
  return isKnown ? header.slice(space).trimStart() : undefined;
};
