import type { HttpBindings } from "@hono/node-server";
import type { CoreConfig } from "../infrastructure/config/settings.ts";
import type { Logger } from "../infrastructure/logging.ts";
import type { Metrics } from "../infrastructure/metrics.ts";
import type { Turns } from "./access/turns.ts";

/** What the app knows of the process that it runs in. */
export type Runtime = {
  config: CoreConfig;
  log: Logger;
  /** Aborts when the service begins to stop. */
  draining: AbortSignal;
  turns: Turns;
  metrics?: Metrics;
};

/** A request's context. It holds no service and no caller: a handler is granted those. */
export type AppEnv = {
  /** Absent when a test calls `app.request` without a socket. */
  Bindings: Partial<HttpBindings>;
  Variables: {
    runtime: Runtime;
    requestId: string;
    /** For the log. */
    userId?: string;
    /** Set for a stream that has a limit of its own, and so is no request under way. */
    isEndless?: true;
  };
};
