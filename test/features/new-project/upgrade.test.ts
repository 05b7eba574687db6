import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { projectFiles } from "../../../src/cli/new-project/files.ts";
import { identityOf } from "../../../src/cli/new-project/identity.ts";
import { packRecord, RECORD_FILE } from "../../../src/cli/new-project/record.ts";
import { readRecord } from "../../../src/cli/upgrade/read-record.ts";
import { runCommand } from "../../support/command.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { commit, read, recordWith, stateOf, write } from "./upgrade-support.ts";

const recorded = (fields) => ({ [RECORD_FILE]: packRecord(recordWith(fields)) });

test.each([
  ["it has no package.json", {}],
  ["not a project that `tagger new` wrote", { "package.json": "{}" }],
  ["from before the kit", { "package.json": "{}", "migrations/0000_start.sql": "" }],
  [`it has no ${RECORD_FILE}`, { "package.json": '{"dependencies": {"service-kit": "file:k"}}' }],
  ["is damaged", { [RECORD_FILE]: "not gzip" }],
  ["is damaged", recorded({ files: null })],
  ["newer Tagger (its record has the format 2)", { [RECORD_FILE]: gzipSync('{"format": 2}') }],
  ["newer Tagger (100.0.0, and this is", recorded({ version: "100.0.0" })],
  ["newer Tagger (it has the migration 9999_later)", recorded({ migration: "9999_later" })],
  ["newer Tagger (it has the feature billing)", recorded({ features: ["billing"] })],
])("a folder is refused with: %s", (reason, files) => {
  expect(() => readRecord(write(scratchFolder(), files))).toThrow(reason);
});

test("a folder that isn't there is refused", () => {
  expect(() => readRecord(`${scratchFolder()}/typo`)).toThrow("there is no such folder");
});

test("a conflict is listed and exits with 1, in a dry run too", async () => {
  const files = Object.fromEntries(projectFiles(identityOf("Corner Shop"), ["mail"]));
  const cwd = write(scratchFolder("renamed-"), files);
  // It is turned into a project from an older template, in which two files were different.
  const record = readRecord(cwd);
  const older = { ...record.files, LICENSE: "Old\n", "README.md": "Old\n" };
  write(cwd, {
    [RECORD_FILE]: packRecord({ ...record, files: older }),
    LICENSE: "Old\n",
    "README.md": "Mine\n",
  });
  commit(cwd);
  const state = stateOf(cwd);
  const listed = {
    code: 1,
    stdout: expect.stringMatching(/Corner Shop.+replaced +LICENSE\n.+conflict +README\.md\n/s),
  };

  expect(await runCommand(["upgrade", ".", "--dry-run"], { cwd })).toMatchObject(listed);
  expect(stateOf(cwd)).toEqual(state);

  const done = await runCommand(["upgrade", "."], { cwd });
  expect(done).toMatchObject(listed);
  expect(done.stdout).toMatch(/1 file has a conflict.+npm install\n.+openapi\n.+npm test\n$/s);
  expect(read(cwd, "LICENSE")).toBe(files.LICENSE);
  expect(read(cwd, "README.md")).toContain("<<<<<<< yours\nMine\n");
});
