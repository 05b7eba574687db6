import { randomUUID } from "node:crypto";
import { inject } from "vitest";
import { withConnection } from "../../src/infrastructure/postgres/connection.ts";

export const BACKENDS = ["memory", "postgres"];
export const REPOSITORY_BACKENDS = [...BACKENDS, "postgres with unusual defaults"];

export const asSuperuser = (task) => withConnection(inject("superuser"), task);

/** The [database] section for an empty database, owned by a new role that is no superuser. */
export const freshDatabase = (options = "") =>
  asSuperuser(async (sql) => {
    const name = `test_${randomUUID().replaceAll("-", "")}`;
    await sql.unsafe(`create role ${name} login password 'database-secret'`);
    await sql.unsafe(`create database ${name} owner ${name} ${options}`);
    const [host] = sql.options.host;
    const [port] = sql.options.port;
    return { kind: "postgres", host, port, dbname: name, user: name, password: "database-secret" };
  });

const UNUSUAL_DEFAULTS = {
  DateStyle: "SQL, DMY",
  TimeZone: "Europe/Amsterdam",
  IntervalStyle: "sql_standard",
  extra_float_digits: "-15",
  bytea_output: "escape",
  client_encoding: "LATIN1",
  standard_conforming_strings: "off",
  array_nulls: "off",
  transform_null_equals: "on",
  gin_fuzzy_search_limit: "1",
  default_transaction_isolation: "serializable",
  default_transaction_deferrable: "on",
  row_security: "off",
  idle_session_timeout: "5s",
};

/** A database that has these defaults for its role. */
export const databaseWith = async (defaults) => {
  const database = await freshDatabase();
  const alter = ([name, value]) => `alter role current_user set ${name} = '${value}'`;
  await query(database, Object.entries(defaults).map(alter).join(";"));
  return database;
};

/** The role has its own schema, beside another application's users and extension. */
export const unusualDatabase = async () => {
  const database = await databaseWith(UNUSUAL_DEFAULTS);
  await query(
    database,
    `create table public.users (id uuid primary key); create schema authorization current_user;
    create schema extensions; create extension pg_trgm schema extensions`,
  );
  return database;
};

export const databaseFor = (backend) => {
  if (backend === "memory") return { kind: "memory" };
  return backend === "postgres" ? freshDatabase() : unusualDatabase();
};

export const query = (database, text) =>
  withConnection(database, async (sql) => [...(await sql.unsafe(text))]);
