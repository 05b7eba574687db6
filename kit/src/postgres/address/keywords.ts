import { PINNED } from "../session.ts";
import { TLS_KEYWORDS } from "./tls.ts";
import { invalidAddress, type Keywords } from "./url.ts";

const words = (text: string): string[] => text.split(" ");

/** The environment variable that supplies each keyword if the address leaves it out. */
export const VARIABLES: Record<string, string> = {
  host: "PGHOST",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  passfile: "PGPASSFILE",
  connect_timeout: "PGCONNECT_TIMEOUT",
  channel_binding: "PGCHANNELBINDING",
  require_auth: "PGREQUIREAUTH",
  sslnegotiation: "PGSSLNEGOTIATION",
  target_session_attrs: "PGTARGETSESSIONATTRS",
};

/** These variables are ignored with a warning, since they could point a service at other data. */
export const UNREAD_VARIABLES: string[] = words(
  "PGOPTIONS PGSERVICE PGHOSTADDR PGREQUIREPEER PGREQUIRESSL PGSSLCRLDIR",
);

/** The numeric keywords, each with the name of its option in the driver. */
export const NUMBERS: Record<string, string> = {
  connect_timeout: "connect_timeout",
  keep_alive: "keep_alive",
  idle_timeout: "idle_timeout",
  max_lifetime: "max_lifetime",
  max_pipeline: "max_pipeline",
  min: "min",
  keepalives_idle: "keep_alive",
};

const USED = [
  ...Object.keys(VARIABLES),
  ...Object.keys(NUMBERS),
  ...TLS_KEYWORDS,
  ...words("hostaddr keepalives fallback_application_name schema pgbouncer prepare"),
];

/**
 * Keywords that are ignored with a warning. There is no warning for a value that matches `harmless`,
 * because the driver behaves that way anyway.
 */
const UNUSED: [names: string, why: string, harmless?: RegExp][] = [
  ["client_encoding", "text always travels as UTF-8", /^(utf-?8|unicode|auto)$/i],
  ["connection_limit max", "set database.pool_size"],
  [
    "pool_timeout socket_timeout queue_timeout query_timeout cancel_timeout",
    "set database.statement_timeout_seconds",
  ],
  ["gssencmode gssdelegation gsslib krbsrvname", "there is no Kerberos", /^(disable|0)$/],
  ["sslcompression load_balance_hosts", "the driver can't do it", /^(disable|0)$/],
  ["sslsni sslcertmode", "the driver can't change it", /^(1|allow)$/],
  [
    "keepalives_interval keepalives_count tcp_user_timeout sslkeylogfile",
    "the driver can't set it",
  ],
  ["min_protocol_version max_protocol_version", "the protocol is 3.0", /^3\.0$/],
  ["oauth_issuer oauth_client_id oauth_client_secret oauth_scope", "the driver has no OAuth"],
  [
    "statement_cache_size max_connection_lifetime max_idle_connection_lifetime uselibpqcompat " +
      "supa workaround backoff debug fetch_types infer scheduler publications slot",
    "it is meant for another program",
  ],
];

/** These keywords are refused, because ignoring them would connect elsewhere, or less safely. */
const REFUSED =
  /^((service|requirepeer|sslcrldir|scram_\w+_key)=|(gssencmode|sslcertmode)=require)/;

/** The URL's keywords that the client doesn't know. They are sent to the server as settings. */
export const serverSettings = (url: Keywords, warnings: string[]): Record<string, string> => {
  const settings: Record<string, string> = {};
  // A pooler refuses search_path, and finds "public" without it.
  if (url.schema && !(url.schema === "public" && url.pgbouncer === "true")) {
    settings.search_path = `"${url.schema.replaceAll('"', '""')}"`;
  }
  for (const [name, value = ""] of Object.entries(url)) {
    if (REFUSED.test(`${name}=${value}`))
      throw invalidAddress(`${name} is not supported; take it out of the URL`);
    const [, why, harmless] = UNUSED.find(([names]) => words(names).includes(name)) ?? [];
    const pinned = Object.entries(PINNED).find(([key]) => key.toLowerCase() === name.toLowerCase());
    const ignore = (reason: string) =>
      warnings.push(`${name} in the database's URL is not used: ${reason}`);
    if (why) {
      if (!harmless?.test(value)) ignore(why);
    } else if (pinned) {
      if (value !== pinned[1]) ignore(`it is always ${pinned[1]}`);
    } else if (!USED.includes(name)) {
      settings[name] = value;
    }
  }
  return settings;
};
