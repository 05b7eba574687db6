import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { Contract } from "../contract/contract.ts";
import type { AppEnv } from "../env.ts";
import type { ErrorRow } from "../problems/error-table.ts";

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
  securitySchemes: NonNullable<Components["securitySchemes"]>;
};

export const isGuarded = <Access extends string>(
  contract: Contract<Access>,
): contract is GuardedContract<Access> => contract.access !== "public";

/** The token in a request's `Authorization: Bearer` header, if it has one. */
export const bearerTokenOf = (c: Context): string | undefined =>
  /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "")?.[1];
