import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.ts";

const importing = (path) => `import { it } from ${JSON.stringify(path)};`;
const listing = (...names) =>
  [
    ...names.map((name) => importing(`./features/${name}.ts`).replace("it", name)),
    ...names.map((name) => `  ${name},`),
  ].join("\n");

const lint = (changes) => {
  const cwd = scratchFolder();
  const files = {
    "src/features.ts": listing("ovens", "cakes"),
    "src/features/ovens.ts": "",
    "src/features/cakes.ts": '  needs: ["ovens"],',
    "src/domain/cakes/cake.ts": importing("../ovens/oven.ts"),
    "test/features/ovens/cakes/both.ts": importing("../../cakes/support.ts"),
    "scripts/empty.ts": "",
    ...changes,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const args = ["node_modules/tsx/dist/cli.mjs", "scripts/check-slices.ts"].map((p) => resolve(p));
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
};

test("the linter lets a feature import what it needs", () => {
  expect(lint({})).toMatchObject({ status: 0, stderr: "" });
});

test("the linter names each way of tying slices together", () => {
  const { status, stderr } = lint({
    "src/api/app.ts": importing("./routes/cakes/cakes.ts"),
    "src/domain/ovens/oven.ts": importing("../cakes/cake.ts"),
    "src/features.ts": listing("cakes", "ovens"),
    "src/features/pans.ts": "",
  });
  expect([status, stderr.trim().split("\n")]).toEqual([
    1,
    [
      expect.stringContaining('the core may not name the feature "cakes"'),
      expect.stringContaining('"cakes" is not in the needs of "ovens"'),
      expect.stringContaining('"cakes" needs "ovens", which must come before it'),
      expect.stringContaining('no line for "pans"'),
    ],
  ]);
});
