import { setMaxListeners } from "node:events";
import type { HttpBindings } from "@hono/node-server";
import type { KitConfig } from "../runtime/config/settings.ts";
import type { Logger } from "../runtime/logging.ts";
import type { Metrics } from "../runtime/metrics.ts";
import type { Project } from "../runtime/project.ts";
import { createLimiter, type Limiter, limitsFrom } from "./access/limiter.ts";

/** The configuration, log, metrics and limiter that all requests of one service share. */
export type Runtime = {
  project: Project;
  config: KitConfig;
  log: Logger;
  metrics: Metrics;
  limiter: Limiter;
  /** The path of `public_url`, such as `/notes`, or "". A proxy strips it, so links add it. */
  basePath: string;
  /** Aborts when the service begins to stop. */
  draining: AbortSignal;
};

/** The type of Hono's context. It holds no services: a handler gets those from its grants. */
export type AppEnv = {
  /** Absent when a test calls `app.request` without a socket. */
  Bindings: Partial<HttpBindings>;
  Variables: {
    runtime: Runtime;
    requestId: string;
    /** The caller's id, for the log. */
    userId?: string;
    /** Set this for a long-lived stream that must not count toward `max_requests`. */
    isEndless?: true;
  };
};

/** Makes a `Runtime`. Its limiter and its base path follow from the configuration. */
export const createRuntime = (given: Omit<Runtime, "limiter" | "basePath">): Runtime => {
  // Every open stream listens to this signal, so Node's warning about many listeners is turned off.
  setMaxListeners(0, given.draining);
  const { public_url } = given.config.api;
  const basePath = public_url ? new URL(public_url).pathname.replace(/\/+$/, "") : "";
  return { ...given, basePath, limiter: createLimiter(limitsFrom(given.config)) };
};
