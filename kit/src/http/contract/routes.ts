import type { RouteConfigToTypedResponse, RouteHandler } from "@hono/zod-openapi";
import type { Context, Handler, ToSchema } from "hono";
import type { Guest } from "../access/guest.ts";
import type { AppEnv } from "../env.ts";
import type { Contract, Contracts } from "./contract.ts";
import type { HandlerOf } from "./handler.ts";

/**
 * For each access rule, a function that picks what a handler may call from the app's services. A
 * handler has no other way to reach the services.
 */
export type GrantsFor<Services, Permit, Granted> = {
  [Rule in keyof Granted]: (services: Services, permit: PermitFor<Rule, Permit>) => Granted[Rule];
};

/** The loosest `Granted` for `GrantsFor`. Use it with `satisfies`, to keep the exact types. */
export type AnyGranted<Access extends string> = {
  [Rule in Contract<Access>["access"]]?: object;
};

type PermitFor<Rule, Permit> = Rule extends "public"
  ? undefined
  : Rule extends "optional"
    ? Permit | Guest<Permit>
    : Permit;

/** Contracts together with their handlers, as `implement` returns them. */
export type RoutesFor<Services, Permit, C extends Contracts = Contracts> = {
  contracts: C;
  answer: (
    operationId: string,
    c: Context<AppEnv>,
    services: Services,
    permit: Permit | Guest<Permit> | undefined,
  ) => Response | Promise<Response>;
};

type Taking<Services, Permit> = (services: Services, permit: Permit) => unknown;
type ServicesOf<Grants> = Grants[keyof Grants] extends Taking<infer S, never> ? S : never;
type PermitOf<Grants> =
  Grants[Exclude<keyof Grants, "public">] extends Taking<never, infer P> ? P : never;
type GrantedBy<Grant> = Grant extends (...args: never[]) => infer Granted ? Granted : never;

/**
 * Pairs each contract with its handler, which gets what the contract's access rule grants. A missing
 * handler, a wrong answer or a call that wasn't granted does not compile.
 */
export const implement = <
  C extends Contracts,
  Grants extends GrantsFor<Services, Permit, Record<C[keyof C]["access"], object>>,
  // These two are inferred from the result's declared type, or else from the grants' parameters.
  Services = ServicesOf<Grants>,
  Permit = PermitOf<Grants>,
>(
  contracts: C,
  grants: Grants,
  handlers: NoInfer<{
    [Id in keyof C]: HandlerOf<
      C[Id],
      GrantedBy<Grants[C[Id]["access"]]>,
      PermitFor<C[Id]["access"], Permit>
    >;
  }>,
): RoutesFor<Services, Permit, C> => ({
  contracts,
  answer(id, c, services, permit) {
    // The signature has matched handlers and grants to contracts, but a lookup loses the types.
    const { access } = contracts[id] as Contract;
    const grant = Reflect.get(grants, access) as (...args: unknown[]) => object;
    const handle = handlers[id] as (...args: unknown[]) => Response | Promise<Response>;
    return handle(c, grant(services, permit), permit);
  },
});

/** Removes the named operations from some routes, and so from OpenAPI and the typed client too. */
export const without = <Services, Permit, C extends Contracts, Id extends keyof C & string>(
  { contracts, answer }: RoutesFor<Services, Permit, C>,
  ...dropped: Id[]
): RoutesFor<Services, Permit, Omit<C, Id>> => {
  const kept = { ...contracts };
  for (const id of dropped) delete kept[id];
  return { contracts: kept, answer };
};

/** Lets a client leave this part of its input out where none of the part's fields is required. */
type Omissible<Input, Part extends string> = Input extends { in: Record<Part, infer Fields> }
  ? object extends Fields
    ? { in: Omit<Input["in"], Part> & Partial<Record<Part, Fields>> }
    : Input
  : Input;

type ClientInput<C, Input> = C extends { request: { body: { required: false } } }
  ? Omissible<Omissible<Input, "query">, "json">
  : Omissible<Input, "query">;

type SchemaOf<C extends Contract> =
  RouteHandler<C, AppEnv> extends Handler<AppEnv, infer Path, infer Input>
    ? ToSchema<C["method"], Path, ClientInput<C, Input>, RouteConfigToTypedResponse<C>>
    : never;

/** The routes' types in the form that `hono/client` needs. */
export type SchemasOf<R> = R extends { contracts: infer C extends Contracts }
  ? { [Id in keyof C]: SchemaOf<C[Id]> }[keyof C]
  : never;
