import type { HttpBindings } from "@hono/node-server";
import type { Caller } from "../domain/accounts/access.ts";
import type { Config } from "../infrastructure/config/schema.ts";
import type { Logger } from "../infrastructure/logging.ts";
import type { Metrics } from "../infrastructure/metrics.ts";
import type { Services } from "./services.ts";

/** What the app knows of the process that it runs in. */
export type Runtime = {
  config: Config;
  log: Logger;
  /** Aborts when the service begins to stop. */
  draining: AbortSignal;
  metrics?: Metrics;
};

/** What middleware leaves on a request's context for the handlers. */
export type AppEnv = {
  /** Absent when a test calls `app.request` without a socket. */
  Bindings: Partial<HttpBindings>;
  Variables: {
    services: Services;
    runtime: Runtime;
    requestId: string;
    /** Set on every route that isn't public. */
    caller: Caller;
  };
};
