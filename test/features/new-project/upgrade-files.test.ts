import { chmodSync, existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { applyChanges } from "../../../src/cli/upgrade/apply.ts";
import { scratchFolder } from "../../support/scratch.ts";
import {
  commit,
  git,
  projectOf,
  read,
  recordWith,
  stateOf,
  upgrade,
  write,
} from "./upgrade-support.ts";

const OLD = "one\ntwo\nthree\n";
const NEW = "one\ntwo\nTHREE\n";
const EDITED = "ONE\ntwo\nthree\n";
const BOTH = "ONE\ntwo\nTHREE\n";

const each = (text, ...paths) => Object.fromEntries(paths.map((path) => [path, text]));

const before = recordWith({ files: { file: OLD } });
const after = recordWith({ files: { file: NEW } });

test("each file is replaced, merged, added, deleted or left, by who has changed it", () => {
  const changed = ["unedited", "edited", "disputed", "removed", "agreed"];
  const before = recordWith({
    files: each(OLD, ...changed, "same", "old/dropped", "dropped-edited", "dropped-removed"),
  });
  const after = recordWith({
    kit: "vendor/kit-2.tgz",
    files: { same: OLD, ...each(NEW, ...changed, "new/file", "taken") },
  });
  const folder = projectOf(before, {
    ...each(EDITED, "edited", "same", "dropped-edited", "taken", "own"),
    ...each(null, "removed", "dropped-removed"),
    disputed: "one\ntwo\n3\n",
    agreed: NEW,
  });
  commit(folder);

  expect(upgrade(folder, before, after)).toEqual({
    unedited: "replaced",
    edited: "merged",
    disputed: "conflict",
    removed: "skipped",
    "old/dropped": "deleted",
    "dropped-edited": "conflict",
    "new/file": "added",
    taken: "conflict",
    "vendor/kit-1.tgz": "deleted",
    "vendor/kit-2.tgz": "added",
  });
  const expected = {
    ...each(NEW, "unedited", "agreed", "new/file"),
    ...each(EDITED, "same", "dropped-edited", "own"),
    edited: BOTH,
    disputed:
      "one\ntwo\n<<<<<<< yours\n3\n||||||| old template\nthree\n=======\nTHREE\n>>>>>>> new template\n",
    taken: `<<<<<<< yours\n${EDITED}||||||| old template\n=======\n${NEW}>>>>>>> new template\n`,
  };
  for (const [path, text] of Object.entries(expected)) expect(read(folder, path), path).toBe(text);
  expect(["removed", "old"].filter((path) => existsSync(join(folder, path)))).toEqual([]);
  expect(readdirSync(join(folder, "vendor"))).toEqual(["kit-2.tgz", "template.json.gz"]);
});

test("CRLF and a byte order mark are no edit, and stay", () => {
  const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const before = recordWith({ files: each(OLD, "a", "b", "c") });
  const folder = projectOf(before, { ...each(windows(OLD), "a", "c"), b: windows(EDITED) });
  commit(folder);
  const done = upgrade(folder, before, recordWith({ files: each(NEW, "a", "b") }));
  expect(done).toEqual({ a: "replaced", b: "merged", c: "deleted" });
  expect([read(folder, "a"), read(folder, "b")]).toEqual([windows(NEW), windows(BOTH)]);
});

test("a file keeps its executable bit, and a new script gets one", () => {
  const folder = projectOf(before);
  chmodSync(join(folder, "file"), 0o755);
  commit(folder);
  upgrade(folder, before, recordWith({ files: { file: NEW, run: "#!/bin/sh\n", text: NEW } }));
  const isExecutable = (path) => (statSync(join(folder, path)).mode & 0o100) > 0;
  expect(["file", "run", "text"].filter(isExecutable)).toEqual(["file", "run"]);
});

test("in a subfolder of a repository, only that folder must be clean", () => {
  const repository = scratchFolder();
  const folder = projectOf(before, {}, join(repository, "apps/café shop"));
  commit(repository);
  write(repository, { "apps/other": "unfinished" });
  expect(upgrade(folder, before, after)).toEqual({ file: "replaced" });
});

const committed = (edits, then?) => (folder) => {
  commit(write(folder, edits));
  then?.(folder);
};

test.each([
  ["no repository", () => {}, "not in a git repository"],
  ["an edit", committed({}, (at) => write(at, { file: EDITED })), "uncommitted changes (file)"],
  ["new files", committed({}, (at) => write(at, each(OLD, "a", "b"))), "(a and 1 more)"],
  ["an ignored file", committed({ ".gitignore": "file" }), "can't bring back: file."],
  [
    "a file whose edits git overlooks",
    committed({}, (at) => git(at, "update-index", "--skip-worktree", "file")),
    "can't bring back: file.",
  ],
  ["UTF-16", committed({ file: Buffer.from(OLD, "utf16le") }), "file is not text in UTF-8"],
  ["Latin-1", committed({ file: Buffer.from("café", "latin1") }), "file is not text in UTF-8"],
  [
    "a link",
    committed({ file: null, other: OLD }, (at) => {
      symlinkSync("other", join(at, "file"));
      commit(at);
    }),
    "file is a folder or a link",
  ],
])("a project with %s is refused, and stays as it is", (_, prepare, reason) => {
  const folder = projectOf(before);
  prepare(folder);
  const state = stateOf(folder);
  expect(() => upgrade(folder, before, after)).toThrow(reason);
  expect(stateOf(folder)).toEqual(state);
});

test("without git, it says so", () => {
  vi.stubEnv("PATH", scratchFolder());
  onTestFinished(() => vi.unstubAllEnvs());
  expect(() => upgrade(projectOf(before), before, after)).toThrow("it needs git");
});

test("a write that fails undoes those before it", () => {
  const folder = write(scratchFolder(), each(OLD, "file", "bin/run"));
  chmodSync(join(folder, "bin/run"), 0o700);
  const state = stateOf(folder);
  const changes = [
    { path: "file", action: "replaced", data: NEW },
    { path: "bin/run", action: "deleted" },
    { path: "new/deep/file", action: "added", data: NEW },
    { path: "file/below", action: "added", data: NEW },
  ];
  expect(() => applyChanges(folder, changes)).toThrow("mkdir");
  expect(stateOf(folder)).toEqual(state);
});
