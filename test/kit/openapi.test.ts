import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { document } from "../support/openapi.ts";

test("the OpenAPI document passes Redocly's linter", () => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["node_modules/@redocly/cli/bin/cli.js", "lint", "openapi.json"],
    { encoding: "utf8", env: { REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" } },
  );
  expect(status, stdout + stderr).toBe(0);
});

test("a new user's role has no inline default, which generators would take for required", () => {
  expect(document.components.schemas.NewUser.properties.role).not.toHaveProperty("default");
});
