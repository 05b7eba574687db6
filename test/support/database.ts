import { randomUUID } from "node:crypto";
import { inject } from "vitest";
import { withConnection } from "../../src/infrastructure/postgres/connection.ts";

export const BACKENDS = ["memory", "postgres"];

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

export const databaseFor = (backend) =>
  backend === "memory" ? { kind: "memory" } : freshDatabase();

export const query = (database, text) =>
  withConnection(database, async (sql) => [...(await sql.unsafe(text))]);
