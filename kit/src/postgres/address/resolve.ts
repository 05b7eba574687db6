import { connect } from "node:net";
import type { DatabaseConfig } from "../../runtime/config/settings.ts";
import { NUMBERS, serverSettings, UNREAD_VARIABLES, VARIABLES } from "./keywords.ts";
import { type Tls, tlsFor } from "./tls.ts";
import { invalidAddress, type Keywords, parseUrl, splitHosts } from "./url.ts";

/** Where a server is, and how to log in to it. */
export type Address = Pick<
  DatabaseConfig,
  "url" | "host" | "port" | "dbname" | "user" | "password" | "ssl"
> & {
  /** Ignore the PG* variables. The embedded server sets this, since they are meant for another. */
  isolated?: boolean;
  /** Defaults for the keywords that neither the URL nor the keys above set. */
  inherited?: Keywords;
  /** Shown in pg_stat_activity, unless the URL or PGAPPNAME gives another. */
  applicationName?: string;
};

export type Resolved = {
  /** The driver's options. */
  options: { host: string[]; port: number[]; ssl: Tls } & Record<string, unknown>;
  passfile?: string;
  applicationName?: string;
  settings: Record<string, string>;
  warnings: string[];
};

const withoutEmpty = (keywords: Keywords): Keywords =>
  Object.fromEntries(Object.entries(keywords).filter(([, value]) => value));

/** Moves ports that are written into `host`, as in `a:1,b:2`, to `port`, unless that is set. */
const withSplitHosts = ({ host, ...others }: Keywords): Keywords => ({
  ...withoutEmpty(host && !host.startsWith("/") ? splitHosts(host) : { host }),
  ...withoutEmpty(others),
});

const isSocket = (host: string): boolean => host.includes("/");

const numbersIn = (all: Keywords, warnings: string[]): Record<string, number> => {
  const numbers: Record<string, number> = {};
  for (const [name, option] of Object.entries(NUMBERS)) {
    if (Number(all[name]) >= 0) numbers[option] = Number(all[name]);
    else if (all[name]) warnings.push(`The database's ${name} is not used: it must be 0 or more`);
  }
  return all.keepalives === "0" ? { ...numbers, keep_alive: 0 } : numbers;
};

/** The servers to try, as parallel lists. `hostaddr` has IP addresses to use in place of DNS. */
type Servers = { host: string[]; port: number[]; hostaddr?: string[] };

const serversIn = (all: Keywords, env: Keywords): Servers => {
  const host = (all.host ?? all.hostaddr ?? "").split(",").map((name) => name || "localhost");
  const ports = (all.port ?? "").split(",").map((text) => Number(text || env.PGPORT || 5432));
  const hostaddr = all.hostaddr?.split(",");
  if (ports.some((each) => !Number.isInteger(each) || each < 1 || each > 65_535)) {
    throw invalidAddress("a port must be a whole number from 1 to 65535");
  }
  if (
    (new Set(ports).size > 1 && ports.length !== host.length) ||
    (hostaddr && hostaddr.length !== host.length)
  ) {
    throw invalidAddress("give one port or one for each host, and any hostaddr for each host");
  }
  const port = host.map((_, index) => ports[index] ?? ports[0] ?? 5432);
  return { host, port, hostaddr };
};

/** The driver supports neither hostaddr nor a Unix socket among several hosts, so this connects. */
const connectorFor =
  ({ host, port, hostaddr }: Servers) =>
  (_: unknown, name: string, to: number) => {
    const target = hostaddr?.[host.findIndex((each, i) => each === name && port[i] === to)] || name;
    return isSocket(target)
      ? Object.assign(connect(`${target}/.s.PGSQL.${to}`), { negotiated: true })
      : connect({ host: target, port: to, noDelay: true });
  };

/** Turns an address into the driver's options. Keys win over the URL, and the URL over PG*. */
export const resolveAddress = (address: Address, environment: Keywords): Resolved => {
  const env = address.isolated ? {} : withoutEmpty(environment);
  const warnings = UNREAD_VARIABLES.filter((name) => env[name]).map(
    (name) => `${name} is not used; say it in the database's URL`,
  );
  if (/[/?][^@]*#[^@]*$/.test(address.url?.split("://")[1] ?? "")) {
    warnings.push('What follows "#" in the database\'s URL is not used; write %23 to keep it');
  }
  const url = {
    ...withoutEmpty(address.inherited ?? {}),
    ...(address.url ? parseUrl(address.url) : {}),
  };
  const { dbname, user, password } = address;
  const variables = Object.entries(VARIABLES).map(([name, variable]) => [name, env[variable]]);
  const all: Keywords = {
    ...withSplitHosts({ ...Object.fromEntries(variables), user: env.PGUSERNAME ?? env.PGUSER }),
    ...withSplitHosts(url),
    ...withSplitHosts({
      host: address.host,
      port: address.port?.toString(),
      dbname,
      user,
      password,
    }),
  };
  const servers = serversIn(address.host ? { ...all, hostaddr: undefined } : all, env);
  const { host, port, hostaddr } = servers;
  const wanted = all.target_session_attrs;
  const options = {
    host,
    port,
    database: all.dbname,
    user: all.user,
    password: all.password,
    ...numbersIn(all, warnings),
    // As in libpq, a socket has no TLS.
    ssl: !hostaddr && host.every(isSocket) ? false : tlsFor(url, address.ssl, env, warnings),
    socket:
      hostaddr || (host.length > 1 && host.some(isSocket)) ? connectorFor(servers) : undefined,
    sslnegotiation: all.sslnegotiation,
    channel_binding: all.channel_binding,
    require_auth: all.require_auth,
    target_session_attrs: wanted === "any" ? undefined : wanted,
  };
  const applicationName = env.PGAPPNAME ?? url.fallback_application_name ?? address.applicationName;
  const settings = serverSettings(url, warnings);
  return { options, passfile: all.passfile, applicationName, settings, warnings };
};
