import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createKeyFileIfMissing, readKeyFile } from "../../../kit/src/auth/key-file.ts";
import { runCommand } from "../../support/command.ts";
import { scratchFolder } from "../../support/scratch.ts";

test("the key commands follow a link, and say which key still signs", async () => {
  const [cwd, shared] = [scratchFolder(), join(scratchFolder(), "key")];
  await createKeyFileIfMissing(shared);
  symlinkSync(shared, join(cwd, ".jwk"));
  await runCommand(["key", "rotate", "--after", "600"], { cwd });
  const [{ jwk }, { kid }] = await readKeyFile(shared);
  expect(await runCommand(["key", "retire"], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(
      `${kid} still signs, until ${new Date(jwk.nbf * 1000).toISOString()}`,
    ),
  });
});
