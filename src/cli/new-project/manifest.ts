import type { Identity } from "./identity.ts";
import { importsOf } from "./imports.ts";
import type { Needs, PackedKit } from "./kit.ts";
import { type Files, readOwn } from "./source.ts";

type Versions = Record<string, string>;

export type Manifest = Needs & { name: string; version: string; scripts: Versions };

/** Packages that are run, only give types, or serve the kit's generator. The app never imports them. */
const TOOLS = ["@biomejs/biome", "pluralize", "tsx", "typescript", "node"];

const OUR_OWN_SCRIPTS = /^(bench|pretypecheck|web:.*|test:.*)$/;

export const only = (record: Versions = {}, isKept: (name: string) => boolean): Versions =>
  Object.fromEntries(Object.entries(record).filter(([name]) => isKept(name)));

const sorted = (record: Versions): Versions =>
  Object.fromEntries(Object.entries(record).sort(([a], [b]) => a.localeCompare(b, "en")));

/** Our package.json under the new name, with the kit and only those packages that the files use. */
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
  const dependencies = sorted({
    ...only(ours.dependencies, isUsed),
    [kit.manifest.name]: `file:${kit.path}`,
  });
  const devDependencies = only(ours.devDependencies, isUsed);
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
      ...only(ours.scripts, (script) => !OUR_OWN_SCRIPTS.test(script)),
      typecheck: "tsc --noEmit && tsc --project scripts",
    },
    dependencies,
    // The kit brings PostgreSQL.
    optionalDependencies: undefined,
    devDependencies,
  };
  return { ...ours, ...changes };
};
