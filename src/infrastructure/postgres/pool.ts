import { fillPlaceholders, type SQLWrapper } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import type { Closers } from "../closers.ts";
import type { DatabaseConfig } from "../config/schema.ts";
import { type Address, createClient } from "./connection.ts";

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
  // Every word search reads the text index's list of recent entries, so keep that short.
  gin_pending_list_limit: "512kB",
};

const SLOW_POOL_SIZE = 4;

const openPool = (address: Address, config: DatabaseConfig, max: number, timeout: number): Pool => {
  const serverSettings = {
    statement_timeout: Math.ceil(timeout * 1000),
    ...PLANNER_SETTINGS,
  };
  return drizzle(
    createClient(address, {
      max,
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
  const db = openPool(address, config, config.pool_size, config.statement_timeout_seconds);
  const slow = openPool(address, config, SLOW_POOL_SIZE, config.bulk_timeout_seconds);
  closers.add(() => Promise.all([db, slow].map(({ $client }) => $client.end({ timeout: 2 }))));
  return { db, slow };
};

/**
 * For hot paths: builds the SQL once, has each connection plan it once, and gives the driver's own
 * rows. Values are passed by the names of the query's `sql.placeholder`s.
 */
export const prepare = <Row extends object>(
  pool: Pool,
  query: SQLWrapper,
  { reused = true } = {},
): ((values: Record<string, unknown>) => Promise<Row[]>) => {
  const { sql, params } = new PgDialect().sqlToQuery(query.getSQL());
  return (values) => {
    // Drizzle has put each value into the driver's form, but types them as unknown.
    const parameters = fillPlaceholders(params, values) as postgres.SerializableParameter[];
    return pool.$client.unsafe<Row[]>(sql, parameters, { prepare: reused });
  };
};
