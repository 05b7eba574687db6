import { randomUUID } from "node:crypto";

/** Makes a database and a role of the same name that owns it, and gives their [database] section. */
export const createDatabase = async (sql, options = "") => {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  // Each connection would hash the password 4,096 times. PostgreSQL has this setting since 16.
  await sql`select set_config(name, '1', false) from pg_settings where name = 'scram_iterations'`;
  await sql.unsafe(`create role ${name} login password 'database-secret'`);
  await sql.unsafe(`create database ${name} owner ${name} ${options}`);
  const [host] = sql.options.host;
  const [port] = sql.options.port;
  return { kind: "postgres", host, port, dbname: name, user: name, password: "database-secret" };
};
