import { is, Param, Placeholder, type SQLWrapper } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import { batchingReads } from "./batching.ts";

/** Drizzle on a pool of connections. */
export type Pool = PostgresJsDatabase & { $client: postgres.Sql };

/** A pool or a transaction. */
export type Queries = Pick<Pool, "select" | "insert" | "update" | "delete" | "execute">;

/** The two pools. `db` is for ordinary queries, which time out after a few seconds. */
export type Pools = {
  db: Pool;
  /** For work on a whole collection, which may take minutes and must not hold up the rest. */
  slow: Pool;
};

type Values = Record<string, unknown>;

/** A prepared query. It takes its placeholders' values by name, and a signal that cancels it. */
export type Statement<Row> = (values: Values, signal?: AbortSignal) => Promise<Row[]>;

const dialect = new PgDialect();

/** Decides once how to fill a parameter. Drizzle's `fillPlaceholders` would do so at every call. */
const readerOf = (parameter: unknown): ((values: Values) => unknown) => {
  if (is(parameter, Placeholder)) return (values) => values[parameter.name];
  if (!is(parameter, Param) || !is(parameter.value, Placeholder)) return () => parameter;
  const read = readerOf(parameter.value);
  return (values) => parameter.encoder.mapToDriverValue(read(values));
};

type Options = {
  /** Set this to false for one-off SQL, since the server keeps every statement that is prepared. */
  reused?: boolean;
  /** For a lookup by id: calls that arrive together share a round trip, and take no signal. */
  batched?: boolean;
};

/**
 * Builds a query's SQL once and runs it as a prepared statement. The rows come straight from the
 * driver, so they have SQL's column names and skip Drizzle's conversions.
 */
export const prepare = <Row extends object>(
  { $client: client }: Pool,
  query: SQLWrapper,
  { reused = true, batched = false }: Options = {},
): Statement<Row> => {
  const { sql, params } = dialect.sqlToQuery(query.getSQL());
  const readers = params.map(readerOf);
  const queryWith = (values: Values) => {
    // Drizzle has put each value into the driver's form, but types them as unknown.
    const parameters = readers.map((read) => read(values)) as postgres.SerializableParameter[];
    return client.unsafe<Row[]>(sql, parameters, { prepare: reused });
  };
  if (!batched)
    return (values, signal) => (signal ? queryWith(values).signal(signal) : queryWith(values));
  const read = batchingReads<Row[]>(client);
  return (values) => read(() => queryWith(values));
};
