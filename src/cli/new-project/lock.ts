import { sortedByKey } from "./json.ts";
import type { PackageDependencies, PackedKit } from "./kit.ts";
import { filterKeys, type Manifest } from "./manifest.ts";
import { readOwn } from "./source.ts";

const entryFor = ({ manifest, path, integrity }: PackedKit) => ({
  version: manifest.version,
  resolved: `file:${path}`,
  integrity,
  dependencies: manifest.dependencies,
  optionalDependencies: manifest.optionalDependencies,
  peerDependencies: manifest.peerDependencies,
});

/** The part of Tagger's lock file that the manifest needs, so a project gets tested versions. */
export const lockFor = (manifest: Manifest, kit: PackedKit): object => {
  const lock: { packages: Record<string, PackageDependencies> } = JSON.parse(
    readOwn("package-lock.json"),
  );
  const { name, version, dependencies, devDependencies } = manifest;
  const { optionalDependencies: _, ...ours } = lock.packages[""] ?? {};
  const root = {
    ...ours,
    name,
    version,
    dependencies,
    bin: { [name]: "dist/main.js" },
    devDependencies,
  };
  lock.packages[`node_modules/${kit.manifest.name}`] = entryFor(kit);
  const reached = new Map<string, PackageDependencies>([["", root]]);

  // Resolves a package as Node does: in the nearest node_modules, and then in each one above.
  const lookUp = (from: string, wanted: string): string | undefined => {
    const path = `${from && `${from}/`}node_modules/${wanted}`;
    if (lock.packages[path]) return path;
    if (!from) return undefined;
    const parent = from.slice(0, Math.max(0, from.lastIndexOf("/node_modules/")));
    return lookUp(parent, wanted);
  };
  // The loop also visits what it adds.
  for (const [from, needs] of reached) {
    const peers = filterKeys(
      needs.peerDependencies,
      (peer) => !needs.peerDependenciesMeta?.[peer]?.optional,
    );
    const all = {
      ...needs.dependencies,
      ...needs.devDependencies,
      ...needs.optionalDependencies,
      ...peers,
    };
    for (const path of Object.keys(all).flatMap((wanted) => lookUp(from, wanted) ?? [])) {
      reached.set(path, lock.packages[path] ?? {});
    }
  }
  return { ...lock, name, version, packages: sortedByKey(Object.fromEntries(reached)) };
};
