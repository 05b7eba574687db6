import { z } from "zod";
import { FatalError } from "../fatal-error.ts";
import type { Override } from "./environment.ts";
import { ANY_NAME, type AnySettings, namedKeysOf, type Settings } from "./keys.ts";

export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const NAMES_POOLER = /[?&](pgbouncer=true|prepare=false)(&|$)/;

/** An address implies `kind = "postgres"`, and a pooler's URL implies `prepare = false`. */
const withImplied = (table: unknown): unknown => {
  const database = isTable(table) && table.database;
  if (!isTable(database) || !(database.host ?? database.url)) return table;
  const kind = database.kind ?? "postgres";
  const pooler = kind === "postgres" && NAMES_POOLER.test(String(database.url));
  return { ...Object(table), database: { ...database, kind, ...(pooler && { prepare: false }) } };
};

// A table's name is restricted so that an environment variable can spell it.
const tableName = z.string().regex(/^[a-z][a-z\d_]*$/);
const BAD_NAME = "must be named with a to z, digits and underscores, starting with a letter";

const sectionSchema = (keys: AnySettings[string]) => {
  const table = keys[ANY_NAME];
  const error = "must be a [section]";
  return table
    ? z.record(tableName, table, error).prefault({})
    : z.strictObject(keys, error).prefault({});
};

const faultsIn = (
  issue: z.core.$ZodIssue,
  settings: AnySettings,
): { path: PropertyKey[]; message: string }[] => {
  if (issue.code === "invalid_key") return [{ path: issue.path, message: BAD_NAME }];
  if (issue.code !== "unrecognized_keys") return [issue];
  const section = settings[String(issue.path[0])];
  const message = section
    ? `is not a key; the keys here are ${Object.keys(namedKeysOf(section) ?? section).join(", ")}`
    : `is not a section; the sections are ${Object.keys(settings).join(", ")}`;
  return issue.keys.map((key) => ({ path: [...issue.path, key], message }));
};

/** Validates a configuration and fills in its defaults. A `FatalError` lists all faults at once. */
export const parseSettings = <Config>(
  settings: Settings<Config> & AnySettings,
  table: unknown,
  overrides: Override[] = [],
): Config => {
  const sections = Object.entries(settings).map(([name, keys]) => [name, sectionSchema(keys)]);
  const parsed = z.strictObject(Object.fromEntries(sections)).safeParse(withImplied(table));
  // The type of `settings` has matched each key to its schema, which a loop can't carry along.
  if (parsed.success) return parsed.data as Config;
  const faults = parsed.error.issues.flatMap((issue) => faultsIn(issue, settings));
  const lines = faults.map(({ path, message }) => {
    const source = overrides.findLast(({ section, table, key }) =>
      (table ? [section, table, key] : [section, key]).every((part, at) => part === path[at]),
    );
    return `  ${path.join(".")}${source ? ` (from ${source.variable})` : ""}: ${message}`;
  });
  throw new FatalError(["The configuration has faults:", ...lines].join("\n"));
};
