import { chmod, mkdtemp, rm, statfs } from "node:fs/promises";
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
    // Autovacuum would keep visiting the hundreds of databases that the tests are done with.
    await sql`alter system set autovacuum = off`;
    await sql`select pg_reload_conf()`;
  });
  return server;
};

/** Linux has a folder in memory, where databases are much quicker to make and to delete. */
const quickestFolder = async () => {
  const { bavail = 0, bsize = 0 } = await statfs("/dev/shm").catch(() => ({}));
  return bavail * bsize > 8 * 2 ** 30 ? "/dev/shm" : tmpdir();
};

const newFolder = async (parent) => {
  const folder = await mkdtemp(join(parent, `${project.name}-test-`));
  // Under root, PostgreSQL runs as another user, who must be able to get in.
  await chmod(folder, 0o755);
  return folder;
};

/** One PostgreSQL for the whole run: the embedded one, or the superuser URL in TEST_DATABASE_URL. */
export default async function setup(run) {
  const [scratch, data] = [await newFolder(tmpdir()), await newFolder(await quickestFolder())];
  const url = process.env.TEST_DATABASE_URL;
  const server = url ? undefined : await startServer(join(data, "postgres"));
  const tearDown = async () => {
    await server?.close();
    for (const folder of [scratch, data]) await rm(folder, { recursive: true, force: true });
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
