import { setMaxListeners } from "node:events";
import { createTurns, limitsFrom } from "./api/access/turns.ts";
import { type AppOf, createApp, webSocketsOf } from "./api/app.ts";
import { startServer } from "./api/server/server.ts";
import { type PartialConfig, parseConfig } from "./config.ts";
import { type Features, features } from "./features.ts";
import { startCleanup } from "./infrastructure/auth/cleanup.ts";
import { openKeyRing, temporaryKeyRing } from "./infrastructure/auth/key-ring.ts";
import { opening } from "./infrastructure/closers.ts";
import { createLogger, type Logger } from "./infrastructure/logging.ts";
import { openMetrics } from "./infrastructure/metrics.ts";
import { openDependencies } from "./wiring/dependencies.ts";
import type { DependenciesOf } from "./wiring/feature.ts";

/** Pass this type to `hc` of `hono/client` to get a typed client. */
export type App = AppOf<Features>;

export type ServiceOptions = {
  /** The keys of config.toml. Neither that file nor the environment is read. */
  config?: PartialConfig;
  /** Without a key file, tokens are signed with a key that lasts until `close`. */
  keyFile?: string;
  log?: Logger;
};

export type Service = {
  /** Answers `app.request(path, init)` without a socket. */
  app: App;
  /** The repositories and services behind it, for setting a test up. */
  dependencies: DependenciesOf<Features>;
  /** Serves on the configured host and port, and gives the base URL. */
  listen: () => Promise<string>;
  /** Lets open requests finish, then closes everything. */
  close: () => Promise<void>;
};

/** Opens the database and everything else, and builds the app on them. */
export const openService = (options: ServiceOptions = {}): Promise<Service> =>
  opening(async (closers) => {
    const config = parseConfig(options.config ?? {});
    const log = options.log ?? (await createLogger(config.log.level, process.stdout));

    const keys = await (options.keyFile
      ? openKeyRing(options.keyFile, log.child({ context: "signer" }), closers)
      : temporaryKeyRing());
    const resources = { config, log, closers };
    const { dependencies, services, gauges } = await openDependencies(features, keys, resources);
    closers.add(startCleanup(dependencies, log.child({ context: "cleanup" })));
    const drain = new AbortController();
    // Every open stream listens.
    setMaxListeners(0, drain.signal);
    const metrics = config.metrics.token ? await openMetrics(gauges, closers) : undefined;
    const turns = createTurns(limitsFrom(config));
    const runtime = { config, log, metrics, turns, draining: drain.signal };
    const app = createApp(features, services, runtime);

    return {
      app,
      dependencies,
      async listen() {
        const server = await startServer(app, webSocketsOf(features, services, runtime), runtime);
        closers.add(server.close);
        return server.url;
      },
      close() {
        drain.abort();
        return closers.close();
      },
    };
  });
