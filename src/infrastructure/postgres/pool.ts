import { fillPlaceholders, type SQLWrapper } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import type { PoolUse } from "../metrics.ts";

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
): ((values: Record<string, unknown>, signal?: AbortSignal) => Promise<Row[]>) => {
  const { sql, params } = new PgDialect().sqlToQuery(query.getSQL());
  return (values, signal) => {
    // Drizzle has put each value into the driver's form, but types them as unknown.
    const parameters = fillPlaceholders(params, values) as postgres.SerializableParameter[];
    const rows = pool.$client.unsafe<Row[]>(sql, parameters, { prepare: reused });
    return signal ? rows.signal(signal) : rows;
  };
};
