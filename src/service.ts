import { setMaxListeners } from "node:events";
import { type App, createApp } from "./api/app.ts";
import type { Dependencies } from "./api/dependencies.ts";
import { startServer } from "./api/server.ts";
import { createAccounts } from "./domain/accounts/accounts.ts";
import { createAuthentication } from "./domain/accounts/authentication.ts";
import { createGuessing } from "./domain/accounts/guessing.ts";
import { createSessions } from "./domain/accounts/sessions.ts";
import { publishing } from "./domain/contents/changes.ts";
import { openBcryptHasher } from "./infrastructure/auth/bcrypt-hasher.ts";
import { startCleanup } from "./infrastructure/auth/cleanup.ts";
import { createJwtSigner } from "./infrastructure/auth/jwt-signer.ts";
import { type KeyRing, openKeyRing, temporaryKeyRing } from "./infrastructure/auth/key-ring.ts";
import { withRevocationCache } from "./infrastructure/auth/revocation-cache.ts";
import { type Closers, opening } from "./infrastructure/closers.ts";
import { parseConfig } from "./infrastructure/config/load.ts";
import type { Config, PartialConfig } from "./infrastructure/config/schema.ts";
import { openDatabase } from "./infrastructure/database.ts";
import { createLogger, type Logger } from "./infrastructure/logging.ts";
import { type Gauges, openMetrics } from "./infrastructure/metrics.ts";
import { createImporter } from "./infrastructure/transfer/importer.ts";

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
  dependencies: Dependencies;
  /** Serves on the configured host and port, and gives the base URL. */
  listen: () => Promise<string>;
  /** Lets open requests finish, then closes everything. */
  close: () => Promise<void>;
};

/** All the wiring is here. */
export const openDependencies = async (
  config: Config,
  keys: KeyRing,
  log: Logger,
  closers: Closers,
): Promise<{ dependencies: Dependencies; gauges: Gauges }> => {
  const database = await openDatabase(config.database, log.child({ context: "database" }), closers);
  const storage = withRevocationCache(database.storage);
  const contents = publishing(storage.contents, database.changes);
  const hasher = openBcryptHasher(config.auth);
  closers.add(hasher.close);
  const signer = createJwtSigner(keys);
  const guessing = createGuessing(storage, hasher, config.auth);
  const dependencies = {
    ...storage,
    contents,
    changes: database.changes,
    signer,
    accounts: createAccounts(storage, guessing, hasher, config.auth),
    sessions: createSessions(storage.logins, guessing, signer, config.auth),
    authentication: createAuthentication(storage, signer),
    importer: createImporter(contents, config.api.import_limit_mib),
  };
  return { dependencies, gauges: { poolUse: database.poolUse, pendingHashes: hasher.pending } };
};

/** Opens the database and everything else, and builds the app on them. */
export const openService = (options: ServiceOptions = {}): Promise<Service> =>
  opening(async (closers) => {
    const config = parseConfig(options.config ?? {});
    const log = options.log ?? (await createLogger(config.log.level, process.stdout));

    const keys = await (options.keyFile
      ? openKeyRing(options.keyFile, log.child({ context: "signer" }), closers)
      : temporaryKeyRing());
    const { dependencies, gauges } = await openDependencies(config, keys, log, closers);
    closers.add(startCleanup(dependencies, log.child({ context: "cleanup" })));
    const drain = new AbortController();
    // Every event stream listens.
    setMaxListeners(0, drain.signal);
    const metrics = config.metrics.token ? await openMetrics(gauges, closers) : undefined;
    const app = createApp(dependencies, { config, log, metrics, draining: drain.signal });

    return {
      app,
      dependencies,
      async listen() {
        const server = await startServer(app, config.api);
        closers.add(server.close);
        return server.url;
      },
      close() {
        drain.abort();
        return closers.close();
      },
    };
  });
