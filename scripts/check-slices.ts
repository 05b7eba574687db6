// The part of the linter that keeps features apart from the core, and from each other.
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { filesUnder, importsOf, ownersOf } from "../src/wiring/slices.ts";

const LIST = "src/features.ts";

const read = (path: string) => readFileSync(path, "utf8");
const wirings = existsSync("src/features") ? filesUnder(".", "src/features") : [];
const features = wirings.map((path) => basename(path, ".ts"));

const needsOf = (name: string): string[] =>
  /^ +needs: \[[^\]]*/m.exec(read(`src/features/${name}.ts`))?.[0].match(/(?<=")[\w-]+(?=")/g) ??
  [];

const importFaults = (path: string): string[] => {
  const owners = ownersOf(path, features);
  const allowed = [...owners, ...owners.flatMap((name) => needsOf(name))];
  return importsOf(path, read(path)).flatMap((target) =>
    ownersOf(target, features)
      .filter((name) => !allowed.includes(name))
      .map((name) =>
        owners.length === 0
          ? `${path} imports ${target}, but the core may not name the feature "${name}".`
          : `${path} imports ${target}, but "${name}" is not in the needs of "${owners[0]}".`,
      ),
  );
};

const listFaults = (name: string): string[] => {
  const placeOf = (feature: string) => {
    const [, local] =
      read(LIST).match(`import { (?:\\w+ as )?(\\w+) } from "./features/${feature}.ts"`) ?? [];
    return read(LIST).indexOf(`\n  ${local},`);
  };
  if (placeOf(name) < 0) return [`${LIST} has no line for "${name}". Add it, or delete its files.`];
  return needsOf(name)
    .filter((needed) => placeOf(needed) < 0 || placeOf(needed) > placeOf(name))
    .map((needed) => `"${name}" needs "${needed}", which must come before it in ${LIST}.`);
};

/** In the web client, a slice is known to nobody else, whatever its feature needs. */
const webFaults = (path: string): string[] => {
  const sliceOf = (file: string) => /^web\/src\/features\/([^/]+)/.exec(file)?.[1];
  return importsOf(path, read(path))
    .filter((target) => sliceOf(target) && sliceOf(target) !== sliceOf(path))
    .map((target) => `${path} imports ${target}, which only "${sliceOf(target)}" may use.`);
};

const webModules = existsSync("web/src")
  ? filesUnder(".", "web/src").filter((path) => /\.tsx?$/.test(path))
  : [];
const modules = ["src", "test", "scripts"]
  .flatMap((folder) => filesUnder(".", folder))
  .filter((path) => path !== LIST && path.endsWith(".ts"));
const faults = [
  ...modules.flatMap(importFaults),
  ...webModules.flatMap(webFaults),
  ...features.flatMap(listFaults),
];
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
