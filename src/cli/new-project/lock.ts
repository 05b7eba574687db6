import type { Needs, PackedKit } from "./kit.ts";
import { type Manifest, only } from "./manifest.ts";
import { readOwn } from "./source.ts";

const entryFor = ({ manifest, path, integrity }: PackedKit) => ({
  version: manifest.version,
  resolved: `file:${path}`,
  integrity,
  dependencies: manifest.dependencies,
  optionalDependencies: manifest.optionalDependencies,
  peerDependencies: manifest.peerDependencies,
});

/** The part of our lock file that a manifest reaches, so that it gets the versions that we test. */
export const lockFor = (manifest: Manifest, kit: PackedKit): object => {
  const lock: { packages: Record<string, Needs> } = JSON.parse(readOwn("package-lock.json"));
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
  const reached = new Map<string, Needs>([["", root]]);

  // As Node looks a package up: in the nearest node_modules, and then in each one above it.
  const lookUp = (from: string, wanted: string): string | undefined => {
    const path = `${from && `${from}/`}node_modules/${wanted}`;
    if (lock.packages[path]) return path;
    return from
      ? lookUp(from.slice(0, Math.max(0, from.lastIndexOf("/node_modules/"))), wanted)
      : undefined;
  };
  // The loop also visits what it adds.
  for (const [from, needs] of reached) {
    const peers = only(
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
  const paths = [...reached.keys()].sort((a, b) => a.localeCompare(b, "en"));
  const packages = Object.fromEntries(paths.map((path) => [path, reached.get(path)]));
  return { ...lock, name, version, packages };
};
