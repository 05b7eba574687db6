import postgres, { type Options, type Sql } from "postgres";
import type { DatabaseConfig } from "../config/settings.ts";
import { FatalError, messageOf } from "../fatal-error.ts";
import type { Logger } from "../logging.ts";
import { NAME } from "../project.ts";
import { PINNED } from "./session.ts";

export type Address = Pick<
  DatabaseConfig,
  "url" | "host" | "port" | "dbname" | "user" | "password" | "ssl"
>;

export type ClientOptions = Options<Record<string, never>>;

/** `direct` bypasses any pooler, which can carry neither LISTEN nor a long session. */
export type Addresses = { pooled: Address; direct: Address };

export const externalAddresses = (config: DatabaseConfig, _log: Logger): Addresses => {
  const { direct_url: url, password, ssl } = config;
  return { pooled: config, direct: url ? { url, password, ssl } : config };
};

/** A pool that connects when first used, and again by itself after any loss. */
export const createClient = (address: Address, options: ClientOptions = {}): Sql => {
  const { url, host, port, dbname: database, user, password, ssl } = address;
  const settings: ClientOptions = {
    ...{ host, port, database, user, password, ssl },
    connect_timeout: 3,
    keep_alive: 10,
    // The default backs off for up to 20 seconds, and the service would stay down that long.
    backoff: () => 0.1 + Math.random() / 5,
    onnotice: () => {},
    ...options,
    connection: { application_name: NAME, ...PINNED, ...options.connection },
  };
  try {
    return url ? postgres(url, settings) : postgres(settings);
  } catch (error) {
    throw new FatalError(`The database address is not valid: ${messageOf(error)}`);
  }
};

/** Where a client connects to, without its password. */
export const describeClient = ({ options }: Sql): string => {
  const hosts = options.host.map((host, index) => `${host}:${options.port[index]}`).join(",");
  return `database "${options.database}" at ${hosts} as "${options.user}"`;
};

/** Runs a task of a command on a connection of its own, which has no statement timeout. */
export const withConnection = async <T>(
  address: Address,
  task: (client: Sql) => Promise<T>,
  options: ClientOptions = {},
): Promise<T> => {
  const client = createClient(address, { max: 1, prepare: false, ...options });
  try {
    await client`select`.catch((error: unknown) => {
      // Node tries every address of a name such as localhost, and reports them together.
      const reason = messageOf(error instanceof AggregateError ? error.errors[0] : error);
      throw new FatalError(`Can't reach the ${describeClient(client)}: ${reason}`);
    });
    return await task(client);
  } finally {
    await client.end({ timeout: 1 });
  }
};
