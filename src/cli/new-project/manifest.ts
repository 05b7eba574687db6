import { importsOf } from "../../wiring/slices.ts";
import type { Files } from "./files.ts";
import type { Identity } from "./identity.ts";
import { readOwn } from "./source.ts";

type Versions = Record<string, string>;

type Needs = {
  dependencies?: Versions;
  devDependencies?: Versions;
  optionalDependencies?: Versions;
  peerDependencies?: Versions;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
};

export type Manifest = Needs & {
  name: string;
  version: string;
  description: string;
  scripts: Versions;
};

/** Packages that are run or served, and never imported. */
const TOOLS = ["@biomejs/biome", "@redocly/cli", "swagger-ui-dist", "tsx", "typescript", "node"];

const OUR_OWN_SCRIPTS = /^(bench|web:.*|test:.*)$/;

const only = (record: Versions = {}, isKept: (name: string) => boolean): Versions =>
  Object.fromEntries(Object.entries(record).filter(([name]) => isKept(name)));

/** Our package.json under the new name, with only the dependencies that the files use. */
export const manifestFor = ({ name, title }: Identity, files: Files): Manifest => {
  const ours: Manifest = JSON.parse(readOwn("package.json"));
  const imports = [...files].flatMap(([path, text]) =>
    /\.[jt]s$/.test(path) ? importsOf(path, text) : [],
  );
  const isUsed = (dependency: string) => {
    const library = dependency.replace(/^@types\//, "");
    return [...TOOLS, ...imports].some((used) => `${used}/`.startsWith(`${library}/`));
  };
  if (name in { ...ours.dependencies, ...ours.devDependencies } && isUsed(name)) {
    throw new Error(`"${name}" is a package that the project depends on. Choose another name`);
  }
  const changes = {
    name,
    version: "0.1.0",
    description: `The API of ${title}.`,
    bin: { [name]: "dist/main.js" },
    files: ["dist", "migrations", "schema.sql", "config.toml"],
    scripts: only(ours.scripts, (script) => !OUR_OWN_SCRIPTS.test(script)),
    dependencies: only(ours.dependencies, isUsed),
    devDependencies: only(ours.devDependencies, isUsed),
  };
  return { ...ours, ...changes };
};

/** The part of our lock file that a manifest reaches, so that it gets the versions that we test. */
export const lockFor = (manifest: Manifest): object => {
  const lock: { packages: Record<string, Needs> } = JSON.parse(readOwn("package-lock.json"));
  const { name, version, dependencies, devDependencies } = manifest;
  const root = { ...lock.packages[""], name, version, dependencies, devDependencies };
  const reached = new Map<string, Needs>([
    ["", Object.assign(root, { bin: { [name]: "dist/main.js" } })],
  ]);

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
  const paths = Object.keys(lock.packages).filter((path) => reached.has(path));
  const packages = Object.fromEntries(paths.map((path) => [path, reached.get(path)]));
  return { ...lock, name, version, packages };
};
