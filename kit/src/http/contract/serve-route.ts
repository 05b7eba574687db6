import type { OpenAPIHono, RouteConfig, z } from "@hono/zod-openapi";
import type { Context, MiddlewareHandler } from "hono";
import { admissionTo, type Guard } from "../access/guard.ts";
import type { Guest } from "../access/guest.ts";
import type { AppEnv } from "../env.ts";
import { strictBody } from "../middleware/strict-body.ts";
import { strictQuery } from "../middleware/strict-query.ts";
import type { Fault } from "../problems/error-table.ts";
import { problem } from "../problems/problem.ts";
import type { Contract } from "./contract.ts";
import { bodyTypeOf } from "./route-config.ts";

/** What a schema has found wrong, as the `errors` of a problem. */
export const faultsIn = (issue: z.core.$ZodIssue): Fault[] =>
  issue.code === "unrecognized_keys"
    ? issue.keys.map((key) => ({
        path: [...issue.path, key.toWellFormed()].join("."),
        message: "is not known here; check its spelling",
      }))
    : [{ path: issue.path.join(".") || "body", message: issue.message }];

const refuseInvalid = (parsed: { success: true } | { success: false; error: z.ZodError }) => {
  if (parsed.success) return undefined;
  throw problem({ kind: "InvalidRequest", errors: parsed.error.issues.flatMap(faultsIn) });
};

/** A route with all that its contract implies, and its handler. */
export type Route<Access extends string, Permit> = {
  contract: Contract<Access>;
  config: RouteConfig;
  handle: (
    c: Context<AppEnv>,
    permit: Permit | Guest<Permit> | undefined,
  ) => Response | Promise<Response>;
};

/** Puts a route on the app, behind the guard and the validation that its contract asks for. */
export const serveRoute = <Access extends string, Permit>(
  app: OpenAPIHono<AppEnv>,
  guard: Guard<Access, Permit>,
  { contract, config, handle }: Route<Access, Permit>,
): void => {
  const bodyType = bodyTypeOf(contract);
  const admit = admissionTo(contract, guard);
  const permits = new WeakMap<object, Permit | Guest<Permit>>();
  const middleware: MiddlewareHandler<AppEnv>[] = [];

  if (admit) {
    middleware.push(async (c, next) => {
      permits.set(c, await admit(c));
      // A client can hold its body back until its right is gone. So the permit lapses if the body
      // is still awaited when the event loop moves on, and the guard is then asked again.
      if (bodyType) setImmediate(() => permits.delete(c));
      await next();
    });
  }
  if (contract.request?.query) middleware.push(strictQuery);
  const isOptional = contract.request?.body?.required === false;
  if (bodyType) middleware.push(strictBody(bodyType, { isOptional }));
  if (contract.middleware) middleware.push(contract.middleware);

  app.openapi(
    { ...config, middleware },
    async (c) => handle(c, permits.get(c) ?? (await admit?.(c))),
    refuseInvalid,
  );
};
