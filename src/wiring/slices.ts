import { readdirSync } from "node:fs";
import { join, posix } from "node:path";

// How the source tree is divided into features. Paths are relative to the project, with slashes.

/** Where a feature may have files, `*` being its name. */
export const PLACES: readonly string[] = [
  "src/features/*.ts",
  ...["domain", "cli", "api/routes"].map((layer) => `src/${layer}/*/`),
  ...["", "/postgres", "/memory"].map((kind) => `src/infrastructure${kind}/*/`),
  "test/features/*/",
  // Tests of two features together belong to both.
  "test/features/[^/]+/*/",
  "web/src/features/*/",
  "docs/*.md",
];

/** The features that a file belongs to. None, if it is the core's. */
export const ownersOf = (path: string, features: string[]): string[] =>
  features.filter((name) => PLACES.some((place) => path.match(`^${place.replace("*", name)}`)));

export const filesUnder = (root: string, folder: string): string[] =>
  readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesUnder(root, path) : path;
  });

/** What a module imports: files by their paths, and packages as they are written. */
export const importsOf = (path: string, source: string): string[] =>
  [...source.matchAll(/(?:\bfrom |\bimport ?\(?)"([^"\s]+)"/g)].map(([, target = ""]) =>
    target.startsWith(".") ? posix.join(posix.dirname(path), target) : target,
  );
