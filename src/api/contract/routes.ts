import type { RouteConfigToTypedResponse, RouteHandler } from "@hono/zod-openapi";
import type { Context, Handler, ToSchema } from "hono";
import type { CoreConfig } from "../../infrastructure/config/settings.ts";
import type { Grants } from "../access/grants.ts";
import type { Permit } from "../access/guard.ts";
import type { AppEnv } from "../env.ts";
import type { Services } from "../problems/services.ts";
import type { Contract, Contracts } from "./contract.ts";

/** Contracts, and the way to answer them given the dependencies that they need. */
export type Routes<C extends Contracts = Contracts, Needs = never> = {
  contracts: (config: CoreConfig) => C;
  answer: (
    operationId: string,
    c: Context<AppEnv>,
    services: Services<Needs>,
    permit: Permit | undefined,
  ) => Response | Promise<Response>;
};

type HandlerOf<C extends Contract, Granted> = (
  c: Parameters<RouteHandler<C, AppEnv>>[0],
  granted: Granted &
    (C["access"] extends "public"
      ? unknown
      : Pick<Permit, "caller" | "confirm" | "may" | "search">),
) => ReturnType<RouteHandler<C, AppEnv>>;

/**
 * Pairs each contract with its handler, which gets what the contract's access rule grants. A missing
 * handler, a wrong answer or a call that wasn't granted does not compile.
 */
export const implement = <
  C extends Contracts,
  Needs,
  Granted extends Record<C[keyof C]["access"], object>,
>(
  contracts: C | ((config: CoreConfig) => C),
  grants: Grants<Needs, Granted>,
  handlers: NoInfer<{ [Id in keyof C]: HandlerOf<C[Id], Granted[C[Id]["access"]]> }>,
): Routes<C, Needs> => ({
  contracts: (config) => (typeof contracts === "function" ? contracts(config) : contracts),
  answer(operationId, c, services, permit) {
    // The signature has matched handlers and grants to contracts; a lookup can't carry that along.
    const grant = Reflect.get(grants, permit?.access ?? "public") as (...args: unknown[]) => object;
    const handle = handlers[operationId] as (...args: unknown[]) => Response | Promise<Response>;
    const { caller, confirm, may, search } = permit ?? {};
    return handle(c, { ...grant(services, permit), caller, confirm, may, search });
  },
});

type Shareable = { path: `/v1/${string}` } & (
  | { isShareable: true }
  | { access: "read" | "write"; isShareable?: undefined }
);

type OwnerInput<C, Name extends string> = [C, Name] extends [unknown, never]
  ? unknown
  : C extends Shareable
    ? { in: { query?: { [Key in Name]?: string } } }
    : unknown;

type SchemaOf<C extends Contract, Owner extends string> =
  RouteHandler<C, AppEnv> extends Handler<AppEnv, infer Path, infer Input>
    ? ToSchema<C["method"], Path, Input & OwnerInput<C, Owner>, RouteConfigToTypedResponse<C>>
    : never;

/** Each of these routes as `hono/client` wants it described, given the `Owner` parameter, if any. */
export type SchemasOf<R, Owner extends string = never> =
  R extends Routes<infer C> ? { [Id in keyof C]: SchemaOf<C[Id], Owner> }[keyof C] : never;
