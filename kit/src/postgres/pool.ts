import { fillPlaceholders, type SQLWrapper } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import type postgres from "postgres";

/** Drizzle on a pool of connections. */
export type Pool = PostgresJsDatabase & { $client: postgres.Sql };

/** A pool or a transaction. */
export type Queries = Pick<Pool, "select" | "insert" | "update" | "delete" | "execute">;

/** `db` is for a request's queries, which are stopped after a few seconds. */
export type Pools = {
  db: Pool;
  /** For work on a whole collection, which may take minutes and must not hold up the rest. */
  slow: Pool;
};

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
