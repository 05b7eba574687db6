import { openKeyRing, temporaryKeyRing } from "#kit/auth";
import { createRuntime, startServer } from "#kit/http";
import { createLogger, type Logger, opening, openMetrics, startSweeping } from "#kit/runtime";
import { type App, createApp } from "./api/app.ts";
import { graphqlSockets } from "./api/routes/graphql/mount.ts";
import { servicesFrom } from "./api/services.ts";
import { type PartialConfig, parseConfig } from "./config.ts";
import { cleanupOf } from "./domain/storage.ts";
import { project } from "./project.ts";
import { type Dependencies, wire } from "./wiring.ts";

export type ServiceOptions = {
  /** The settings, shaped like config.toml. Neither that file nor the environment is read. */
  config?: PartialConfig;
  /** Without a key file, tokens are signed with a key that lasts until `close`. */
  keyFile?: string;
  log?: Logger;
};

export type Service = {
  /** Answers `app.request(path, init)` without a socket. */
  app: App;
  /** The app's repositories and services, for setting up a test. */
  dependencies: Dependencies;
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
    const metrics = await openMetrics(project, config.metrics, closers);

    const dependencies = await wire({ config, log, keys, metrics, closers });
    closers.add(startSweeping(cleanupOf(dependencies), log.child({ context: "cleanup" })));

    const drain = new AbortController();
    const runtime = createRuntime({ project, config, log, metrics, draining: drain.signal });
    const services = servicesFrom(dependencies);
    const app = createApp(config, services, runtime);

    return {
      app,
      dependencies,
      async listen() {
        // #region tagger
        const server = await startServer(app, runtime, graphqlSockets(services, runtime));
        // #else const server = await startServer(app, runtime);
        // #endregion
        closers.add(server.close);
        return server.url;
      },
      close() {
        drain.abort();
        return closers.close();
      },
    };
  });
