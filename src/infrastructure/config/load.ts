import { parse, TomlError } from "smol-toml";
import type { z } from "zod";
import { codeOf, FatalError, messageOf } from "../fatal-error.ts";
import { readTextFile } from "../text-file.ts";
import { type Environment, type Override, overridesIn } from "./environment.ts";
import { type Config, configKeys, configSchema } from "./schema.ts";

type Table = Record<string, unknown>;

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

const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value);

// An address from the environment must not be bent by what the file says of another database.
const fileKeysReplacedBy: Record<string, string[]> = {
  "database.url": ["kind", "direct_url", "host", "port", "dbname", "user", "password"],
  "database.host": ["kind"],
};

const withOverrides = (file: Table, overrides: Override[]): Table => {
  const merged = structuredClone(file);
  for (const { section, key } of overrides) {
    const table = merged[section];
    if (!isTable(table)) continue;
    for (const replaced of fileKeysReplacedBy[`${section}.${key}`] ?? []) delete table[replaced];
  }
  for (const { section, key, value } of overrides) {
    const table = merged[section] ?? {};
    if (isTable(table)) merged[section] = { ...table, [key]: value };
  }
  return merged;
};

const faultsIn = (issue: z.core.$ZodIssue): { path: PropertyKey[]; message: string }[] => {
  if (issue.code !== "unrecognized_keys") return [issue];
  const section = configKeys[String(issue.path[0])];
  const message = section
    ? `is not a key; the keys here are ${Object.keys(section).join(", ")}`
    : `is not a section; the sections are ${Object.keys(configKeys).join(", ")}`;
  return issue.keys.map((key) => ({ path: [...issue.path, key], message }));
};

/** Fills in the defaults, or fails with every fault at once. */
export const parseConfig = (table: unknown, overrides: Override[] = []): Config => {
  const parsed = configSchema.safeParse(table);
  if (parsed.success) return parsed.data;
  const lines = parsed.error.issues.flatMap(faultsIn).map(({ path, message }) => {
    const source = overrides.findLast(({ section, key }) => section === path[0] && key === path[1]);
    return `  ${path.join(".")}${source ? ` (from ${source.variable})` : ""}: ${message}`;
  });
  throw new FatalError(["The configuration has faults:", ...lines].join("\n"));
};

/** Reads the file at `path`, or ./config.toml if there is one. The environment wins over it. */
export const loadConfig = async (
  path: string | undefined,
  environment: Environment,
): Promise<Config> => {
  const overrides = overridesIn(environment);
  return parseConfig(withOverrides(await readTable(path), overrides), overrides);
};
