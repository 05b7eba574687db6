import { type App, createApp } from "./api/app.ts";
import { startServer } from "./api/server.ts";
import { createAuthentication } from "./domain/authentication.ts";
import { openBcryptHasher } from "./infrastructure/auth/bcrypt-hasher.ts";
import { createJwtSigner } from "./infrastructure/auth/jwt-signer.ts";
import { loadKeyFile } from "./infrastructure/auth/key-file.ts";
import { generateJwk, signingKeyFrom } from "./infrastructure/auth/signing-key.ts";
import { opening } from "./infrastructure/closers.ts";
import { parseConfig } from "./infrastructure/config/load.ts";
import type { PartialConfig } from "./infrastructure/config/schema.ts";
import { openStorage } from "./infrastructure/database.ts";
import { createLogger, type Logger } from "./infrastructure/logging.ts";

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
  /** Serves on the configured host and port, and gives the base URL. */
  listen: () => Promise<string>;
  /** Lets open requests finish, then closes everything. */
  close: () => Promise<void>;
};

/** Opens the dependencies and wires them together. All the wiring is here. */
export const openService = (options: ServiceOptions = {}): Promise<Service> =>
  opening(async (closers) => {
    const config = parseConfig(options.config ?? {});
    const log = options.log ?? (await createLogger(config.log.level, process.stdout));

    const key = await (options.keyFile
      ? loadKeyFile(options.keyFile)
      : signingKeyFrom(await generateJwk()));
    const storage = await openStorage(config.database, log.child({ context: "database" }), closers);
    const hasher = openBcryptHasher(config.auth);
    closers.add(hasher.close);

    const authentication = createAuthentication(
      storage.users,
      hasher,
      createJwtSigner(key),
      config.auth.login_token_seconds,
    );
    const app = createApp({ authentication, contents: storage.contents }, config, log);

    return {
      app,
      async listen() {
        const server = await startServer(app, config.api);
        closers.add(server.close);
        return server.url;
      },
      close: closers.close,
    };
  });
