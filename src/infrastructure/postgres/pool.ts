import { fillPlaceholders, type SQLWrapper } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import type { Closers } from "../closers.ts";
import type { DatabaseConfig } from "../config/settings.ts";
import type { PoolUse } from "../metrics.ts";
import { type Address, type ClientOptions, createClient } from "./connection.ts";

export type Pool = PostgresJsDatabase & { $client: postgres.Sql };

/** A pool or a transaction. */
export type Queries = Pick<Pool, "select" | "insert" | "update" | "delete" | "execute">;

export type Pools = {
  db: Pool;
  /** For work on a whole collection, which may take minutes and must not hold up the rest. */
  slow: Pool;
};

export const PLANNER_SETTINGS: Record<string, string> = {
  // Every query here has an index. A plan cached while a table was tiny must not outlive that.
  enable_seqscan: "off",
  jit: "off",
  // Every search in a GIN index reads its list of recent entries, so keep that short.
  gin_pending_list_limit: "512kB",
};

const SLOW_POOL_SIZE = 4;
const ABANDONED_AFTER_MS = 5000;

const openPool = (
  address: Address,
  config: DatabaseConfig,
  timeout: number,
  options: ClientOptions,
): Pool => {
  const serverSettings = {
    statement_timeout: Math.ceil(timeout * 1000),
    // If the network fails in mid-transaction, the server would otherwise hold its locks for hours.
    idle_in_transaction_session_timeout: ABANDONED_AFTER_MS,
    ...PLANNER_SETTINGS,
  };
  return drizzle(
    createClient(address, {
      ...options,
      prepare: config.prepare,
      // A pooler in transaction mode, the reason to turn `prepare` off, refuses these settings.
      connection: config.prepare ? serverSettings : {},
      queue_timeout: config.statement_timeout_seconds,
      // The backstop for a server that has gone silent.
      query_timeout: timeout + 0.5,
      cancel_timeout: 1,
    }),
  );
};

export const openPools = (address: Address, config: DatabaseConfig, closers: Closers): Pools => {
  const db = openPool(address, config, config.statement_timeout_seconds, { max: config.pool_size });
  const slow = openPool(address, config, config.bulk_timeout_seconds, {
    max: SLOW_POOL_SIZE,
    // With so long a timeout, a connection that died while idle would be noticed too late.
    idle_timeout: 1,
  });
  closers.add(() => Promise.all([db, slow].map(({ $client }) => $client.end({ timeout: 2 }))));
  return { db, slow };
};

export const poolUse = ({ db, slow }: Pools): PoolUse[] =>
  Object.entries({ requests: db, bulk: slow }).flatMap(([pool, { $client }]): PoolUse[] => {
    const { connections, idle, waiting } = $client.stats;
    return [
      { pool, state: "busy", count: connections - idle },
      { pool, state: "idle", count: idle },
      { pool, state: "waiting", count: waiting },
    ];
  });

/**
 * For hot paths: builds the SQL once, has each connection plan it once, and gives the driver's own
 * rows. Values are passed by the names of the query's `sql.placeholder`s.
 */
export const prepare = <Row extends object>(
  pool: Pool,
  query: SQLWrapper,
  { reused = true }: { reused?: boolean } = {},
): ((values: Record<string, unknown>) => Promise<Row[]>) => {
  const { sql, params } = new PgDialect().sqlToQuery(query.getSQL());
  return (values) => {
    // Drizzle has put each value into the driver's form, but types them as unknown.
    const parameters = fillPlaceholders(params, values) as postgres.SerializableParameter[];
    return pool.$client.unsafe<Row[]>(sql, parameters, { prepare: reused });
  };
};
