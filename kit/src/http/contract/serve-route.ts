import type { OpenAPIHono, RouteConfig } from "@hono/zod-openapi";
import type { Context, MiddlewareHandler } from "hono";
import { admissionTo, type Guard } from "../access/guard.ts";
import type { Guest } from "../access/guest.ts";
import type { AppEnv } from "../env.ts";
import { JSON_TYPE, readBody } from "../middleware/strict-body.ts";
import { checkEscaping } from "../middleware/strict-query.ts";
import type { Contract } from "./contract.ts";
import { bodyTypeOf } from "./route-config.ts";
import { refuseInvalid, validatorOf } from "./validation.ts";

/** A contract, its expansion by `toRouteConfig`, and its handler. */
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
  type Received = { permit: Permit | Guest<Permit> | undefined; json?: unknown };
  const { cookies, body } = config.request ?? {};
  const bodyType = bodyTypeOf(contract);
  const isOptional = body?.required === false;
  const admit = admissionTo(contract, guard);
  const validate = validatorOf(config.request);

  const receive = async (c: Context<AppEnv>): Promise<Received> => {
    const received: Received = { permit: await admit?.(c) };
    if (contract.request?.query) checkEscaping(c);
    if (!bodyType) return received;
    // A client could delay its body until after its token is revoked. So the permit is dropped
    // unless the body arrives in this turn of the event loop, and `answer` then asks the guard
    // again.
    setImmediate(() => {
      received.permit = undefined;
    });
    received.json = await readBody(c, bodyType, isOptional);
    return received;
  };

  const answer = async (c: Context<AppEnv>, received?: Received) => {
    await validate(c, received?.json);
    return await handle(c, received?.permit ?? (await admit?.(c)));
  };

  app.openAPIRegistry.registerPath(config);
  // Cookies and forms are rare, so they are left to zod-openapi's slower validators.
  const request = { cookies, body: bodyType === JSON_TYPE ? undefined : body };
  const route = { ...config, request, hide: true };
  if (!contract.middleware && !request.cookies && !request.body) {
    app.openapi(route, async (c) => await answer(c, await receive(c)));
    return;
  }
  // Middleware must run between `receive` and `answer`, so the permit and the body wait here.
  const underWay = new WeakMap<object, Received>();
  const first: MiddlewareHandler<AppEnv> = async (c, next) => {
    underWay.set(c, await receive(c));
    await next();
  };
  const middleware = contract.middleware ? [first, contract.middleware] : [first];
  app.openapi({ ...route, middleware }, (c) => answer(c, underWay.get(c)), refuseInvalid);
};
