import { expect, test } from "vitest";
import { environmentFor, serveCommand } from "../../support/command.ts";
import { freshDatabase } from "../../support/database.ts";
import { signUp } from "../../support/service.ts";
import { startWriters } from "../contents/writers.ts";
import { watch } from "./support.ts";

test("an instance that is killed makes the others' listeners resync", async () => {
  const env = environmentFor(await freshDatabase());
  const watching = await serveCommand({ env });
  const writing = await serveCommand({ env, cwd: watching.cwd });
  const user = await signUp(watching.url);
  const stream = await watch(user);
  const writers = startWriters(writing, user.token);
  await expect.poll(stream.types).toContain("created");
  await writing.stop("SIGKILL");
  await writers.stop();
  await expect.poll(stream.types, { timeout: 30_000 }).toContain("resync");
});
