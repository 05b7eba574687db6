import type { OpenAPIHono, z } from "@hono/zod-openapi";
import type { Context, MiddlewareHandler } from "hono";
import type { CoreDependencies } from "../../domain/dependencies.ts";
import { admit, askerOf } from "../access/guard.ts";
import type { AppEnv } from "../env.ts";
import { strictBody } from "../middleware/strict-body.ts";
import { strictQuery } from "../middleware/strict-query.ts";
import type { Fault } from "../problems/error-table.ts";
import { problem } from "../problems/problem.ts";
import type { Services } from "../problems/services.ts";
import type { Contracts } from "./contract.ts";
import { bodyTypeOf, toRouteConfig } from "./route-config.ts";
import type { Routes } from "./routes.ts";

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

/** Puts each route on the app, behind the guard and the validation that its contract asks for. */
export const serveRoutes = (
  app: OpenAPIHono<AppEnv>,
  contracts: Contracts,
  answer: Routes["answer"],
  services: Services<CoreDependencies>,
): void => {
  for (const [operationId, contract] of Object.entries(contracts)) {
    const { access, ownerParameter: parameter = "" } = contract;
    const bodyType = bodyTypeOf(contract);
    const permitFor = async (c: Context<AppEnv>) => {
      if (access === "public") return undefined;
      const id = parameter ? c.req.query(parameter) : undefined;
      return admit(askerOf(c), services, access, id === undefined ? undefined : { parameter, id });
    };

    // The guard runs first, so that no stranger's input is read, and again once the input has come.
    const middleware: MiddlewareHandler<AppEnv>[] = [(c, next) => permitFor(c).then(() => next())];
    if (contract.request?.query) middleware.push(strictQuery);
    if (bodyType) middleware.push(strictBody(bodyType));
    if (contract.middleware) middleware.push(contract.middleware);
    app.openapi(
      { ...toRouteConfig(operationId, contract), middleware },
      // The type of a feature has checked that its routes need no more than there is.
      async (c) => answer(operationId, c, services as never, await permitFor(c)),
      refuseInvalid,
    );
  }
};
