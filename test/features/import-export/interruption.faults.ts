import { expect, test } from "vitest";
import { environmentFor, serveCommand } from "../../support/command.ts";
import { freshDatabase, query } from "../../support/database.ts";
import { clientOf, signUp } from "../../support/service.ts";
import { expectExactIndex } from "../contents/exact-index.ts";
import { killWhileInserting } from "../contents/interruption.ts";
import { importFile, jsonLines, upload } from "./support.ts";

const ROWS = 20_000;

test("an import that is killed leaves nothing, and can be sent again", async () => {
  const database = await freshDatabase();
  const env = environmentFor(database);
  const running = await serveCommand({ env });
  const user = await signUp(running.url);
  const file = jsonLines(
    Array.from({ length: ROWS }, (_, n) => ({ message: `m${n}`, tags: [`t${n % 9}`] })),
  );
  const answer = upload(user, file).catch(() => "none");
  await killWhileInserting(database, running);
  expect([await answer, await query(database, "select from contents")]).toEqual(["none", []]);

  const { url } = await serveCommand({ env, cwd: running.cwd });
  expect(await importFile(clientOf(url, user.token), file)).toMatchObject({ imported: ROWS });
  await expectExactIndex(database);
});
