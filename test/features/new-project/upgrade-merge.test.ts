import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { json } from "../../../src/cli/new-project/json.ts";
import { mergeLists, WIRED_FILES } from "../../../src/cli/upgrade/merge-lists.ts";
import { mergeLock } from "../../../src/cli/upgrade/merge-lock.ts";
import { mergeManifest } from "../../../src/cli/upgrade/merge-manifest.ts";

describe("the generator's lists", () => {
  const importOf = (name) => `import { ${name} } from "./${name}.ts";\n`;
  const module = (imports, entries) =>
    `${imports.map(importOf).join("")}\nconst list = [\n${entries.map((entry) => `  ${entry}\n`).join("")}];\n`;
  const base = module(["a", "z"], ["a,", "z,"]);
  const yours = module(["a", "notes", "z"], ["a,", "notes,", "z,"]);

  test("are looked for in files that exist", () => {
    expect(WIRED_FILES.filter((path) => !existsSync(path))).toEqual([]);
  });

  test.each([
    [
      "adds some at the same place",
      module(["a", "m", "p", "z"], ["a,", "m: m(pools),", "...p,", "z,"]),
      module(["a", "m", "notes", "p", "z"], ["a,", "m: m(pools),", "...p,", "notes,", "z,"]),
    ],
    [
      "changes the next one",
      module(["a", "y"], ["a,", "y(auth),"]),
      module(["a", "notes", "y"], ["a,", "notes,", "y(auth),"]),
    ],
    ["drops the one before", module(["z"], ["z,"]), module(["notes", "z"], ["notes,", "z,"])],
  ])("keep your lines when the template %s", (_, theirs, text) => {
    expect(mergeLists({ base, yours, theirs })).toEqual({ text, hasConflict: false });
  });

  test.each([
    ["change the same entry", ["a(1),", "z,"], ["a(2),", "z,"]],
    ["drop and change an entry", ["z,"], ["a(2),", "z,"]],
    ["add other code", ["a,", "first();", "z,"], ["a,", "second();", "z,"]],
  ])("conflict when the two sides %s", (_, ...entries) => {
    const [yours, theirs] = entries.map((list) => module(["a", "z"], list));
    const merged = mergeLists({ base, yours, theirs });
    expect(merged).toEqual({ text: expect.stringContaining("<<<<<<<"), hasConflict: true });
  });
});

describe("package.json", () => {
  const manifest = (dependencies, more = {}) => json({ name: "shop", dependencies, ...more });
  const base = manifest({ hono: "1", old: "1", zod: "1" });

  test("merges by key, and keeps its indentation", () => {
    const tabbed = (text) => text.replaceAll("  ", "\t");
    const yours = tabbed(manifest({ hono: "1", mine: "1", old: "1", zod: "3" }, { private: true }));
    const theirs = manifest({ hono: "2", jose: "1", zod: "3" });
    const text = tabbed(manifest({ hono: "2", jose: "1", mine: "1", zod: "3" }, { private: true }));
    expect(mergeManifest({ base, yours, theirs })).toEqual({ text, hasConflict: false });
  });

  test("has markers around only the key in dispute", () => {
    const yours = manifest({ hono: "3", mine: "1", old: "1", zod: "1" });
    const theirs = manifest({ hono: "2", old: "2", zod: "1" });
    const { text, hasConflict } = mergeManifest({ base, yours, theirs });
    expect(hasConflict).toBe(true);
    const takingTheirs = text.replace(/<{7}.*={7}\n(.*)>{7} new template\n/s, "$1");
    expect(takingTheirs).toBe(manifest({ hono: "2", mine: "1", old: "2", zod: "1" }));
    expect(text).toContain('<<<<<<< yours\n    "hono": "3",\n|||||||');
  });

  test("is named if it isn't JSON", () => {
    expect(() => mergeManifest({ base, yours: "{", theirs: base })).toThrow("package.json can't");
  });
});

test("the lock file takes the template's versions, but keeps your packages and choices", () => {
  const lock = (tarball, versions, more = {}) =>
    json({
      lockfileVersion: 3,
      packages: {
        "": { dependencies: { "service-kit": tarball, ...more } },
        ...Object.fromEntries(
          Object.entries(versions).map(([name, version]) => [`node_modules/${name}`, { version }]),
        ),
        "node_modules/service-kit": { version: "0.1.0", resolved: tarball },
      },
    });
  const { text } = mergeLock({
    base: lock("old.tgz", { chosen: "1", dropped: "1", raised: "1", removed: "1" }),
    yours: lock("old.tgz", { chosen: "3", dropped: "1", mine: "1", raised: "1" }, { mine: "1" }),
    theirs: lock("new.tgz", { added: "1", chosen: "2", raised: "2", removed: "2" }),
  });
  const versions = { added: "1", chosen: "3", dropped: "1", mine: "1", raised: "2" };
  expect(text).toBe(lock("new.tgz", versions, { mine: "1" }));
});
