import {
  OpenAPIHono,
  type RouteConfigToTypedResponse,
  type RouteHandler,
  type z,
} from "@hono/zod-openapi";
import type { Handler, ToSchema } from "hono";
import type { UnionToIntersection } from "hono/utils/types";
import { type Contract, toRouteConfig } from "./contract.ts";
import type { AppEnv } from "./env.ts";
import { Problem } from "./problem.ts";
import type { Fault } from "./request-error.ts";

type Contracts = Record<string, Contract>;

type SchemaOf<C extends Contract> =
  RouteHandler<C, AppEnv> extends Handler<AppEnv, infer Path, infer Input>
    ? ToSchema<C["method"], Path, Input, RouteConfigToTypedResponse<C>>
    : never;

/** A router that serves these contracts. Its type is what `hono/client` is checked against. */
export type Routes<C extends Contracts> = OpenAPIHono<
  AppEnv,
  UnionToIntersection<{ [Id in keyof C]: SchemaOf<C[Id]> }[keyof C]> & {}
>;

const faultsIn = (issue: z.core.$ZodIssue): Fault[] =>
  issue.code === "unrecognized_keys"
    ? issue.keys.map((key) => ({
        path: [...issue.path, key.toWellFormed()].join("."),
        message: "is not known here; check its spelling",
      }))
    : [{ path: issue.path.join(".") || "body", message: issue.message }];

/** Pairs each contract with its handler. A missing handler or a wrong answer does not compile. */
export const implement = <C extends Contracts>(
  byOperationId: C,
  handlers: { [Id in keyof C]: RouteHandler<C[Id], AppEnv> },
): Routes<C> => {
  const router: Routes<C> = new OpenAPIHono({
    defaultHook: (parsed) => {
      if (parsed.success) return;
      throw new Problem({ kind: "InvalidRequest", errors: parsed.error.issues.flatMap(faultsIn) });
    },
  });
  for (const [id, contract] of Object.entries(byOperationId)) {
    // The signature has matched each handler to its contract; a loop can't carry that along.
    router.openapi(toRouteConfig(id, contract), handlers[id] as never);
  }
  return router;
};
