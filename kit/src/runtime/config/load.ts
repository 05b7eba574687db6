import { parse, TomlError } from "smol-toml";
import { codeOf, FatalError, messageOf } from "../fatal-error.ts";
import type { Project } from "../project.ts";
import { readTextFile } from "../text-file.ts";
import { type Environment, type Override, overridesIn } from "./environment.ts";
import type { AnySettings, Settings } from "./keys.ts";
import { isTable, parseSettings, type Table } from "./parse.ts";

const DEFAULT_PATH = "./config.toml";

const readTable = async (path: string | undefined): Promise<Table> => {
  try {
    return parse(await readTextFile(path ?? DEFAULT_PATH));
  } catch (error) {
    const missing = codeOf(error) === "ENOENT";
    if (missing && path === undefined) return {};
    // The rest of a TOML error quotes the file, which may hold a password.
    const [firstLine] = messageOf(error).split("\n");
    const where = error instanceof TomlError ? ` (line ${error.line}, column ${error.column})` : "";
    const reason = missing ? "there is no such file" : `${firstLine}${where}`;
    throw new FatalError(`Can't read the configuration ${path ?? DEFAULT_PATH}: ${reason}`);
  }
};

// When the environment sets an address, these keys of the file are dropped as another database's.
const fileKeysReplacedBy: Record<string, string[]> = {
  "database.url": ["kind", "direct_url", "host", "port", "dbname", "user", "password"],
  "database.host": ["kind"],
};

/** Sets a value at a path of keys. A non-table on the way is left for validation to report. */
const withValue = (table: unknown, [key, ...rest]: string[], value: unknown): unknown => {
  if (key === undefined) return value;
  if (!isTable(table)) return table;
  return { ...table, [key]: withValue(Object.hasOwn(table, key) ? table[key] : {}, rest, value) };
};

const withOverrides = (file: Table, overrides: Override[]): Table => {
  const merged = structuredClone(file);
  for (const { section, key, value } of overrides) {
    const table = merged[section];
    if (!isTable(table)) continue;
    for (const replaced of fileKeysReplacedBy[`${section}.${key}`] ?? []) delete table[replaced];
    // The file's `ssl` stays unless the URL has its own, so that TLS is never silently weakened.
    const saysTls =
      section === "database" && key === "url" && /[?&]ssl(mode)?=/.test(String(value));
    if (saysTls) delete table.ssl;
  }
  for (const { section, table, key, value } of overrides) {
    merged[section] = withValue(merged[section] ?? {}, table ? [table, key] : [key], value);
  }
  return merged;
};

/**
 * Loads the configuration from `path`, or from ./config.toml if that exists. Environment variables
 * override the file.
 */
export const loadSettings = async <Config>(
  { prefix }: Project,
  settings: Settings<Config> & AnySettings,
  path: string | undefined,
  environment: Environment,
): Promise<Config> => {
  const overrides = overridesIn(prefix, environment, settings);
  return parseSettings(settings, withOverrides(await readTable(path), overrides), overrides);
};
