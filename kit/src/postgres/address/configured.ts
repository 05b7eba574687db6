import type { DatabaseConfig } from "../../runtime/config/settings.ts";
import type { Logger } from "../../runtime/logging.ts";
import type { Project } from "../../runtime/project.ts";
import { type Address, resolveAddress } from "./resolve.ts";
import { parseUrl } from "./url.ts";

/** `direct` bypasses any pooler, which can carry neither LISTEN nor a long session. */
export type Addresses = { pooled: Address; direct: Address };

/** The addresses of an external server. It logs a warning for each part that will be ignored. */
export const externalAddresses = (
  { name: applicationName }: Project,
  config: DatabaseConfig,
  log: Logger,
): Addresses => {
  const { direct_url: url, password, ssl, user, dbname } = config;
  const { schema } = config.url ? parseUrl(config.url) : { schema: undefined };
  const direct = url ? { url, password, ssl, inherited: { user, dbname, schema } } : config;
  const warnings = [config, direct].flatMap((each) => resolveAddress(each, process.env).warnings);
  for (const warning of new Set(warnings)) log.warn(warning);
  return { pooled: { ...config, applicationName }, direct: { ...direct, applicationName } };
};

/** Warns if the configuration has a server's address, but the database is embedded or in memory. */
export const warnOfUnusedAddress = (config: DatabaseConfig, log: Logger): void => {
  const keys = ["url", "direct_url", "host", "port", "dbname", "user", "password"] as const;
  const unused = keys.filter((key) => config[key] !== undefined).map((key) => `database.${key}`);
  if (config.kind === "postgres" || unused.length === 0) return;
  log.warn(
    `Not used, since the database's kind is "${config.kind}": ${unused.join(", ")}. ` +
      'For an external server, set kind = "postgres"',
  );
};
