import { is, Param, Placeholder, type SQLWrapper } from "drizzle-orm";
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

type Values = Record<string, unknown>;

/** Takes the values of a query's `sql.placeholder`s by their names. A signal cancels it. */
export type Statement<Row> = (values: Values, signal?: AbortSignal) => Promise<Row[]>;

const dialect = new PgDialect();

/** Drizzle's `fillPlaceholders` would work out at each call which parameters are placeholders. */
const readerOf = (parameter: unknown): ((values: Values) => unknown) => {
  if (is(parameter, Placeholder)) return (values) => values[parameter.name];
  if (!is(parameter, Param) || !is(parameter.value, Placeholder)) return () => parameter;
  const read = readerOf(parameter.value);
  return (values) => parameter.encoder.mapToDriverValue(read(values));
};

/**
 * Builds a query's SQL once, has each connection plan it once, and gives the driver's own rows. SQL
 * that differs from call to call is not `reused`, since the server would keep every version.
 */
export const prepare = <Row extends object>(
  pool: Pool,
  query: SQLWrapper,
  { reused = true }: { reused?: boolean } = {},
): Statement<Row> => {
  const { sql, params } = dialect.sqlToQuery(query.getSQL());
  const readers = params.map(readerOf);
  return (values, signal) => {
    // Drizzle has put each value into the driver's form, but types them as unknown.
    const parameters = readers.map((read) => read(values)) as postgres.SerializableParameter[];
    const rows = pool.$client.unsafe<Row[]>(sql, parameters, { prepare: reused });
    return signal ? rows.signal(signal) : rows;
  };
};
