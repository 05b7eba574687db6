import { setMaxListeners } from "node:events";
import type { HttpBindings } from "@hono/node-server";
import type { KitConfig } from "../runtime/config/settings.ts";
import type { Logger } from "../runtime/logging.ts";
import type { Metrics } from "../runtime/metrics.ts";
import type { Project } from "../runtime/project.ts";
import { createLimiter, type Limiter, limitsFrom } from "./access/limiter.ts";

/** What the app knows of the process that it runs in. */
export type Runtime = {
  project: Project;
  config: KitConfig;
  log: Logger;
  metrics: Metrics;
  limiter: Limiter;
  /** Aborts when the service begins to stop. */
  draining: AbortSignal;
};

/** A request's context. It holds no service and no caller: a handler is granted those. */
export type AppEnv = {
  /** Absent when a test calls `app.request` without a socket. */
  Bindings: Partial<HttpBindings>;
  Variables: {
    runtime: Runtime;
    requestId: string;
    /** Who is asking, for the log. */
    userId?: string;
    /** Set for a stream that has a limit of its own, and so is no request under way. */
    isEndless?: true;
  };
};

/** Completes a runtime with the limiter that the configuration asks for. */
export const createRuntime = (given: Omit<Runtime, "limiter">): Runtime => {
  // Every open stream listens.
  setMaxListeners(0, given.draining);
  return { ...given, limiter: createLimiter(limitsFrom(given.config)) };
};
