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
  /** The path of `public_url`, such as `/notes`, or empty. A proxy strips it, so links must add it again. */
  basePath: string;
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

/** Completes a runtime with what follows from its configuration. */
export const createRuntime = (given: Omit<Runtime, "limiter" | "basePath">): Runtime => {
  // Every open stream listens.
  setMaxListeners(0, given.draining);
  const { public_url } = given.config.api;
  const basePath = public_url ? new URL(public_url).pathname.replace(/\/+$/, "") : "";
  return { ...given, basePath, limiter: createLimiter(limitsFrom(given.config)) };
};
