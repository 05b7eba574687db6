import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the OpenAPI document passes Redocly's linter", () => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["node_modules/@redocly/cli/bin/cli.js", "lint", "openapi.json"],
    { encoding: "utf8", env: { REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" } },
  );
  expect(status, stdout + stderr).toBe(0);
});
