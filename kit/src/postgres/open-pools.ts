import { drizzle } from "drizzle-orm/postgres-js";
import postgres, { type Sql } from "postgres";
import type { Transaction } from "../domain/transaction.ts";
import type { Closers } from "../runtime/closers.ts";
import type { DatabaseConfig } from "../runtime/config/settings.ts";
import { messageOf } from "../runtime/fatal-error.ts";
import type { Logger } from "../runtime/logging.ts";
import type { Project } from "../runtime/project.ts";
import type { Address } from "./address/resolve.ts";
import { type ClientOptions, createClient, withConnection } from "./connection.ts";
import type { Pools } from "./pool.ts";
import { ASSUMED, type ServerSettings, settingsOf } from "./session.ts";
import { setupWarnings } from "./setup-warnings.ts";
import { pinTransactions, shareTransactions } from "./transaction.ts";

const SLOW_POOL_SIZE = 4;
const ABANDONED_AFTER_MS = 5000;

/** By default, a server keeps a vanished client's connection and locks for over two hours. */
const KEEPALIVE = { tcp_keepalives_idle: 10, tcp_keepalives_interval: 5, tcp_keepalives_count: 3 };

/** Without `settings`, the pools send no settings and prepare nothing, which suits any pooler. */
const createClients = (address: Address, config: DatabaseConfig, settings?: ServerSettings) => {
  const create = (timeout: number, options: ClientOptions): Sql =>
    createClient(address, {
      ...options,
      prepare: settings !== undefined,
      connection: settings && {
        ...KEEPALIVE,
        ...settings,
        statement_timeout: Math.ceil(timeout * 1000),
        // If the network fails in mid-transaction, the server would otherwise hold its locks for hours.
        idle_in_transaction_session_timeout: ABANDONED_AFTER_MS,
      },
      queue_timeout: config.statement_timeout_seconds,
      // The driver's own timeout is for a server that has gone silent and so can't enforce its own.
      query_timeout: timeout + 0.5,
      cancel_timeout: 1,
    });
  return {
    db: create(config.statement_timeout_seconds, { max: config.pool_size }),
    // Idle connections are closed soon, since the long timeout would be slow to notice a dead one.
    slow: create(config.bulk_timeout_seconds, { max: SLOW_POOL_SIZE, idle_timeout: 1 }),
  };
};

const assumed = (names: string[]): ServerSettings =>
  Object.fromEntries(Object.entries(ASSUMED).filter(([name]) => names.includes(name)));

/** Opens both pools and tests them, so that a pooler's refusal is handled once, at the start. */
export const openPools = async (
  project: Project,
  address: Address,
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<Pools & { transaction: Transaction }> => {
  const defaults = await withConnection(address, async (client) => {
    // The two extra connections hold the in-use lock and an app's LISTEN.
    const connections = config.pool_size + SLOW_POOL_SIZE + 2;
    for (const warning of await setupWarnings(project, client, connections)) log.warn(warning);
    return settingsOf(client);
  });
  const sent = config.prepare
    ? { ...assumed(Object.keys(defaults)), ...project.postgres?.settings }
    : undefined;
  let clients = createClients(address, config, sent);
  const end = () => Promise.all(Object.values(clients).map((client) => client.end({ timeout: 2 })));
  closers.add(end);

  const actual = await settingsOf(clients.db).catch(async (error: unknown) => {
    // SQLSTATEs 53 and 57 mean a busy or restarting server, and not a refused setting.
    if (!(error instanceof postgres.PostgresError) || /^5[37]/.test(error.code)) return defaults;
    log.warn(
      `The database refuses session settings, as poolers do (${messageOf(error)}). ` +
        "Going on without them and without prepared statements; set prepare = false to say so",
    );
    await end();
    clients = createClients(address, config);
    return defaults;
  });
  const lacking = assumed(Object.keys(actual).filter((name) => actual[name] !== ASSUMED[name]));
  for (const [name, value] of Object.entries(lacking)) {
    log.warn(
      `Connections have ${name} = '${actual[name]}', so every statement is slowed by setting it. ` +
        `Run ALTER ROLE CURRENT_USER SET ${name} = '${value}'`,
    );
  }
  for (const client of Object.values(clients)) pinTransactions(client, lacking);
  const transaction = shareTransactions(clients);
  return { db: drizzle(clients.db), slow: drizzle(clients.slow), transaction };
};
