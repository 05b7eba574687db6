import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { Contract } from "../contract/contract.ts";
import type { AppEnv } from "../env.ts";
import type { ErrorRow } from "../problems/error-table.ts";
import { type Guest, guestOf } from "./guest.ts";

/** A contract whose access rule is one of these. */
export type GuardedContract<Access extends string> = Contract<Access> & { access: Access };

type Components = NonNullable<ReturnType<OpenAPIHono["getOpenAPI31Document"]>["components"]>;

/** Decides who may call each route that isn't public. A `Permit` shows what it has allowed. */
export type Guard<Access extends string, Permit> = {
  /** Lets a request in, or throws a problem. It runs before any input is read. */
  admit: (c: Context<AppEnv>, contract: GuardedContract<Access>) => Promise<Permit>;
  /** What the route's documentation says: whom it lets in, by which schemes, and its refusals. */
  describe: (contract: GuardedContract<Access>) => {
    needs: string;
    security: Record<string, string[]>[];
    fails: readonly ErrorRow[];
  };
  /** The rule for whoever sends a token to a route whose access is `optional`. */
  optionalRule: Access;
  securitySchemes: NonNullable<Components["securitySchemes"]>;
};

/** The contract as the guard sees it, under one of the guard's own rules. A public one has none. */
export const guardedContractOf = <Access extends string>(
  contract: Contract<Access>,
  { optionalRule }: Pick<Guard<Access, unknown>, "optionalRule">,
): GuardedContract<Access> | undefined => {
  const { access } = contract;
  if (access === "public") return undefined;
  return { ...contract, access: access === "optional" ? optionalRule : access };
};

/** How a request gets into this route, unless the route is public. */
export const admissionTo = <Access extends string, Permit>(
  contract: Contract<Access>,
  guard: Guard<Access, Permit>,
): ((c: Context<AppEnv>) => Promise<Permit | Guest<Permit>>) | undefined => {
  const guarded = guardedContractOf(contract, guard);
  if (!guarded) return undefined;
  // A bad token never makes a guest: its sender would not learn that they are logged out.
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
