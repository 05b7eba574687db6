import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readProjectFile } from "#kit/runtime";
import { project } from "../../project.ts";
import { importsOf, pruneImports } from "./imports.ts";
import { applyMarkers } from "./markers.ts";

/** Texts by their paths. */
export type Files = Map<string, string>;

/** A project gets these, and whatever they import. */
const ENTRY_POINTS = [
  ...["src/main.ts", "src/index.ts"],
  ...["scripts/build.js", "scripts/tools.ts", "drizzle.config.ts", "vitest.config.ts"],
  "test/support/global-setup.ts",
  // Generated tests import these.
  ...["test/support/resources.ts", "test/support/fields.ts"],
];

const README = "docs/new-project/README.md";

const DOCS = [
  ...["accounts", "api", "command", "configuration", "database", "deploy", "development"],
  ...["extending", "generator", "operations", "scaling", "tutorial"],
];

const OTHER_FILES = [
  ...[".ci/run", ".github/workflows/ci.yml", ".dockerignore", ".gitattributes", ".gitignore"],
  ...[".npmrc", "biome.jsonc", "exec.cmd", "tsconfig.json", "scripts/tsconfig.json"],
  ...["test/tsconfig.types.json", "config.toml", "schema.sql", "Dockerfile"],
  ...["docker-compose.yml", "Taskfile.yml", "ARCHITECTURE.md", "LICENSE"],
];

/** Reads a file of Tagger's. The build copies those that npm never packs to dist/unpacked. */
export const readOwn = (path: string): string =>
  readProjectFile(
    project,
    existsSync(join(project.root, path)) ? path : `dist/unpacked/${path}.txt`,
  );

/** The files of a folder of tests. A subfolder named after a feature tests the two together. */
const testsIn = (folder: string, isKept: (subfolder: string) => boolean): string[] =>
  readdirSync(join(project.root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return path;
    return isKept(entry.name) ? testsIn(path, isKept) : [];
  });

/** Tagger's files, as a project with these features has them. */
export const sourceFiles = (features: string[]): Files => {
  const paths = new Set([
    ...ENTRY_POINTS,
    ...testsIn("test/core", () => true),
    ...testsIn("test/features", (name) => features.includes(name)),
    ...[...DOCS, ...features].map((page) => `docs/${page}.md`),
    ...OTHER_FILES,
  ]);
  const files: Files = new Map([["README.md", applyMarkers(readOwn(README), features)]]);
  // The loop also visits what it adds.
  for (const path of paths) {
    const text = applyMarkers(readOwn(path), features);
    const isModule = path.endsWith(".ts");
    const kept = isModule ? pruneImports(text) : text;
    files.set(path, kept);
    for (const target of isModule ? importsOf(path, kept) : []) {
      if (target.endsWith(".ts")) paths.add(target);
    }
  }
  return files;
};
