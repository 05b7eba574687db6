import type { Identity } from "./identity.ts";
import { importsOf } from "./imports.ts";
import { sortedByKey } from "./json.ts";
import type { PackageDependencies, PackedKit, Versions } from "./kit.ts";
import { type Files, readOwn } from "./source.ts";

export type Manifest = PackageDependencies & {
  name: string;
  version: string;
  scripts: Record<string, string>;
};

/** Packages that a project needs though it never imports them. `node` stands for @types/node. */
const TOOLS = ["@biomejs/biome", "pluralize", "tsx", "typescript", "node"];

const OUR_OWN_SCRIPTS = /^(bench|pretypecheck|web:.*|test:.*)$/;

export const filterKeys = (record: Versions = {}, isKept: (name: string) => boolean): Versions =>
  Object.fromEntries(Object.entries(record).filter(([name]) => isKept(name)));

/** Tagger's package.json under the new name, with the kit and only the packages that are used. */
export const manifestFor = ({ name, title }: Identity, files: Files, kit: PackedKit): Manifest => {
  const ours: Manifest = JSON.parse(readOwn("package.json"));
  const imports = [...files].flatMap(([path, text]) =>
    /\.[jt]s$/.test(path) ? importsOf(path, text) : [],
  );
  const used = [...TOOLS, ...Object.keys(kit.manifest.peerDependencies ?? {}), ...imports];
  const isUsed = (dependency: string) => {
    const library = dependency.replace(/^@types\//, "");
    return used.some((one) => `${one}/`.startsWith(`${library}/`));
  };
  const dependencies = sortedByKey({
    ...filterKeys(ours.dependencies, isUsed),
    [kit.manifest.name]: `file:${kit.path}`,
  });
  const devDependencies = filterKeys(ours.devDependencies, isUsed);
  if (name in { ...dependencies, ...devDependencies, ...kit.manifest.dependencies }) {
    throw new Error(`"${name}" is a package that the project depends on. Choose another name`);
  }
  const changes = {
    name,
    version: "0.1.0",
    description: `The API of ${title}.`,
    bin: { [name]: "dist/main.js" },
    imports: { "#kit/*": `${kit.manifest.name}/*` },
    files: ["dist", "migrations", "vendor", "schema.sql", "config.toml"],
    scripts: {
      ...filterKeys(ours.scripts, (script) => !OUR_OWN_SCRIPTS.test(script)),
      typecheck: "tsc --noEmit && tsc --project scripts",
    },
    dependencies,
    // The kit brings PostgreSQL.
    optionalDependencies: undefined,
    devDependencies,
  };
  return { ...ours, ...changes };
};
