import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { openEmbeddedServer } from "../../src/infrastructure/embedded/server.ts";
import { NAME } from "../../src/infrastructure/project.ts";

/** One PostgreSQL for the whole run: the embedded one, or the superuser URL in TEST_DATABASE_URL. */
export default async function setup(project) {
  const scratch = await mkdtemp(join(tmpdir(), `${NAME}-test-`));
  // Under root, PostgreSQL runs as another user, who must be able to get in.
  await chmod(scratch, 0o755);
  const url = process.env.TEST_DATABASE_URL;
  const server = url
    ? undefined
    : await openEmbeddedServer(join(scratch, "postgres"), pino({ level: "silent" }));
  project.provide("superuser", server?.address ?? { url });
  project.provide("scratch", scratch);
  return async () => {
    await server?.close();
    await rm(scratch, { recursive: true, force: true });
  };
}
