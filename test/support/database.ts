import { inject } from "vitest";
import { withConnection } from "#kit/postgres";
import { createDatabase } from "./create-database.ts";

export const BACKENDS = ["memory", "postgres"];
export const REPOSITORY_BACKENDS = [...BACKENDS, "postgres with unusual defaults"];

export const asSuperuser = (task) => withConnection(inject("superuser"), task);

/** The [database] section for an empty database, owned by a new role that is no superuser. */
export const freshDatabase = (options = "") => asSuperuser((sql) => createDatabase(sql, options));

/** Like `freshDatabase`, with all tables. It copies a template, which is quicker than migrating. */
export const migratedDatabase = () =>
  asSuperuser(async (sql) => {
    const template = inject("template");
    const database = await createDatabase(sql, `template ${template}`);
    // The copied tables still belong to the template's role.
    await sql.unsafe(`grant ${template} to ${database.user}`);
    // No test crashes this server, so a commit need not wait for the disk.
    await sql.unsafe(`alter role ${database.user} set synchronous_commit = off`);
    return database;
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

/** An empty database whose role has these default settings. */
export const databaseWith = async (defaults) => {
  const database = await freshDatabase();
  const alter = ([name, value]) => `alter role current_user set ${name} = '${value}'`;
  await query(database, Object.entries(defaults).map(alter).join(";"));
  return database;
};

/** A database with odd defaults, where the role has its own schema beside another application's. */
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
  return backend === "postgres" ? migratedDatabase() : unusualDatabase();
};

export const query = (database, text) =>
  withConnection(database, async (sql) => [...(await sql.unsafe(text))]);
