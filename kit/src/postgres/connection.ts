import postgres, { type Options, type Sql } from "postgres";
import { codeOf, FatalError, messageOf } from "../runtime/fatal-error.ts";
import { type Address, resolveAddress } from "./address/resolve.ts";
import { invalidAddress } from "./address/url.ts";
import { PINNED } from "./session.ts";
import { failUnconfirmedCommits } from "./unconfirmed.ts";

export type ClientOptions = Options<Record<string, never>>;

/** Addresses with `sslmode=prefer` whose server has refused TLS and accepted plain text. */
const plainOnly = new WeakSet<Address>();

/** Makes a pool of the `postgres` driver. It connects at first use, and reconnects by itself. */
export const createClient = (address: Address, options: ClientOptions = {}): Sql => {
  failUnconfirmedCommits();
  const { env } = process;
  const { options: resolved, passfile, applicationName, settings } = resolveAddress(address, env);
  const all: object = {
    connect_timeout: 3,
    keep_alive: 10,
    // The default backs off for up to 20 seconds, and the service would stay down that long.
    backoff: () => 0.1 + Math.random() / 5,
    onnotice: () => {},
    ...resolved,
    ...(plainOnly.has(address) && { ssl: false }),
    ...options,
    connection: {
      ...(applicationName && { application_name: applicationName }),
      ...PINNED,
      ...options.connection,
      ...settings,
    },
  };
  // The driver would read the PG* variables by its own rules, so they are hidden during this call.
  process.env = { PGPASSFILE: passfile, APPDATA: env.APPDATA, USER: env.USER };
  try {
    const client = postgres(all);
    // With a socket as the first host, the driver would try no other.
    if (resolved.socket) Object.assign(client.options, { path: undefined });
    return client;
  } catch (error) {
    throw invalidAddress(messageOf(error));
  } finally {
    process.env = env;
  }
};

/** Where a client connects to, without its password. */
export const describeClient = ({ options }: Sql): string => {
  const hosts = options.host.map(
    (host, index) => `${host.includes(":") ? `[${host}]` : host}:${options.port[index]}`,
  );
  return `database "${options.database}" at ${hosts.join(",")} as "${options.user}"`;
};

const reasonFor = (error: unknown, { options }: Sql): string => {
  // Node tries every address of a name such as localhost, and reports them together.
  const message = messageOf(error instanceof AggregateError ? error.errors[0] : error);
  const code = String(codeOf(error));
  if (code === "CONNECTION_DESTROYED" && options.target_session_attrs) {
    return `no server there fits target_session_attrs=${options.target_session_attrs}`;
  }
  if (code === "42704") return `${message}. Correct that name in the URL, or take it out`;
  if (/SELF_SIGNED|UNABLE_TO_(GET|VERIFY)/.test(code)) {
    return `${message}. Name the file of the server's authority with sslrootcert in the URL`;
  }
  return message;
};

const failureOf = (client: Sql): Promise<unknown> =>
  client`select`.then(
    () => undefined,
    (error: unknown) => error,
  );

/**
 * Runs a task on a connection of its own, without the pools' timeouts, and then closes it. If the
 * server can't be reached, it throws a `FatalError` that says why.
 */
export const withConnection = async <T>(
  address: Address,
  task: (client: Sql) => Promise<T>,
  options: ClientOptions = {},
): Promise<T> => {
  const open = (more: ClientOptions = {}) =>
    createClient(address, { max: 1, prepare: false, ...options, ...more });
  let client = open();
  try {
    const failure = await failureOf(client);
    if (failure) {
      const error = new FatalError(
        `Can't reach the ${describeClient(client)}: ${reasonFor(failure, client)}`,
      );
      // A server may offer TLS and then refuse it. Like libpq, we then try plain text.
      const turnedAway = /^(28000|ERR_SSL_|EPROTO)/.test(String(codeOf(failure)));
      if (client.options.ssl !== "prefer" || !turnedAway) throw error;
      await client.end({ timeout: 0 });
      client = open({ ssl: false });
      if (await failureOf(client)) throw error;
      plainOnly.add(address);
    }
    return await task(client);
  } finally {
    await client.end({ timeout: 1 });
  }
};
