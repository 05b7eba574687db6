import type { HttpBindings } from "@hono/node-server";
import type { Caller } from "../domain/accounts/access.ts";
import type { Config } from "../infrastructure/config/schema.ts";
import type { Logger } from "../infrastructure/logging.ts";
import type { Services } from "./services.ts";

/** What middleware leaves on a request's context for the handlers. */
export type AppEnv = {
  /** Absent when a test calls `app.request` without a socket. */
  Bindings: Partial<HttpBindings>;
  Variables: {
    services: Services;
    config: Config;
    log: Logger;
    /** Aborts when the service begins to stop. */
    draining: AbortSignal;
    requestId: string;
    /** Set on every route that isn't public. */
    caller: Caller;
  };
};
