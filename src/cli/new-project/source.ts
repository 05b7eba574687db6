import { existsSync, readFileSync } from "node:fs";
import { packageFile } from "../../infrastructure/package.ts";
import { filesUnder, importsOf, ownersOf } from "../../wiring/slices.ts";
import type { Files } from "./files.ts";

const CODE_FOLDERS = ["src", "scripts", "test/core", "test/features", "test/support"];

/** The pages of contents that aren't named after it. */
const OUR_OWN_DOCS = ["docs/performance.md", "docs/query-language.md", "docs/screenshot.png"];

const OTHER_FILES = [
  ...[".ci/run", ".github/workflows/ci.yml", ".dockerignore", ".gitattributes", ".gitignore"],
  ...[".npmrc", "biome.json", "drizzle.config.ts", "exec.cmd", "redocly.yaml", "vitest.config.ts"],
  ...["tsconfig.json", "test/tsconfig.types.json", "config.toml", "schema.sql"],
  ...["Dockerfile", "docker-compose.yml", "Taskfile.yml", "ARCHITECTURE.md"],
];

/** One of our own files. The build keeps aside those that npm leaves out of a tarball. */
export const readOwn = (path: string): string => {
  const place = existsSync(packageFile(path)) ? path : `dist/unpacked/${path}.txt`;
  return readFileSync(packageFile(place), "utf8");
};

/** In a file that features share, each has its part between `#region NAME` and `#endregion`. */
const withoutRegions = (text: string, kept: string[]): string =>
  text
    .replace(/^[ #/<!-]*#region ([\w-]+)[ >-]*\n.*?#endregion.*?\n/gms, (region, name) =>
      kept.includes(name) ? region : "",
    )
    .replace(/\n{3,}/g, "\n\n")
    .replace(/\n+$/, "\n");

/** Drops the modules that only the files left behind have imported, such as `streaming.ts`. */
const dropOrphans = (files: Files, leftBehind: Files): void => {
  const importsIn = (some: Files) => [...some].flatMap(([path, text]) => importsOf(path, text));
  const stillUsed = new Set(importsIn(files));
  const orphans = importsIn(leftBehind).filter((path) => files.has(path) && !stillUsed.has(path));
  const dropped: Files = new Map(orphans.map((path) => [path, files.get(path) ?? ""]));
  for (const path of dropped.keys()) files.delete(path);
  if (dropped.size > 0) dropOrphans(files, dropped);
};

/** Our own files, as far as they belong to the core or to the kept features. */
export const sourceFiles = (all: string[], kept: string[]): Files => {
  const paths = [
    ...CODE_FOLDERS.flatMap((folder) => filesUnder(packageFile(""), folder)),
    ...filesUnder(packageFile(""), "docs").filter((path) => !OUR_OWN_DOCS.includes(path)),
    ...OTHER_FILES,
  ];
  const [files, leftBehind]: [Files, Files] = [new Map(), new Map()];
  for (const path of paths) {
    const isKept = ownersOf(path, all).every((owner) => kept.includes(owner));
    const text = readOwn(path);
    if (isKept) files.set(path, /^(src|test)\//.test(path) ? text : withoutRegions(text, kept));
    else leftBehind.set(path, text);
  }
  dropOrphans(files, leftBehind);
  return files;
};

/** The list of features, without the lines of those that aren't kept. */
export const listOf = (kept: string[]): string => {
  const source = readOwn("src/features.ts");
  const dropped = [
    ...source.matchAll(/^(?:import|export).* (\w+) } from "\.\/features\/(.+)\.ts";$/gm),
  ]
    .filter(([, , name = ""]) => !kept.includes(name))
    .flatMap(([line, local]) => [line, `  ${local},`]);
  const lines = source.split("\n").filter((line) => !dropped.includes(line));
  return lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trimStart();
};
