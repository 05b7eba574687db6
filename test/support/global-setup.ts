import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { migrate, openEmbeddedServer, withConnection } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { createDatabase } from "./create-database.ts";

const log = pino({ level: "silent" });

const startServer = async (directory) => {
  const server = await openEmbeddedServer(project, directory, log);
  await withConnection(server.address, async (sql) => {
    // It would keep visiting the hundreds of databases that the tests are done with.
    await sql`alter system set autovacuum = off`;
    await sql`select pg_reload_conf()`;
  });
  return server;
};

/** One PostgreSQL for the whole run: the embedded one, or the superuser URL in TEST_DATABASE_URL. */
export default async function setup(run) {
  const scratch = await mkdtemp(join(tmpdir(), `${project.name}-test-`));
  // Under root, PostgreSQL runs as another user, who must be able to get in.
  await chmod(scratch, 0o755);
  const url = process.env.TEST_DATABASE_URL;
  const server = url ? undefined : await startServer(join(scratch, "postgres"));
  const tearDown = async () => {
    await server?.close();
    await rm(scratch, { recursive: true, force: true });
  };
  try {
    const superuser = server?.address ?? { url };
    const template = await withConnection(superuser, createDatabase);
    await withConnection(template, (sql) => migrate(project, sql, log));
    run.provide("superuser", superuser);
    run.provide("template", template.dbname);
    run.provide("scratch", scratch);
    return tearDown;
  } catch (error) {
    await tearDown();
    throw error;
  }
}
