import type { z } from "zod";
import { type AnySettings, namedKeysOf } from "./keys.ts";

export type Environment = Record<string, string | undefined>;

export type Override = {
  variable: string;
  section: string;
  /** In a section of named tables, the table's name. */
  table?: string;
  key: string;
  value: unknown;
};

const asJson = (text: string): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
};

const isWrongType = ({ code, path }: z.core.$ZodIssue) =>
  code === "invalid_type" && path.length === 0;

/**
 * A variable is always text, so it is tried as text, as JSON and as a comma-separated list. The
 * first reading that the key accepts wins. Failing that, one of the right type gives the best
 * error.
 */
const interpret = (text: string, schema: z.ZodType | undefined): unknown => {
  const readings = [text, asJson(text) ?? text, text.split(",").map((item) => item.trim())];
  const faultsOf = (reading: unknown) => schema?.safeParse(reading).error?.issues ?? [];
  return (
    readings.find((reading) => faultsOf(reading).length === 0) ??
    readings.find((reading) => !faultsOf(reading).some(isWrongType)) ??
    text
  );
};

/** Splits `NAME_key`. Both parts may hold underscores, so the known keys decide where to split. */
const inNamedTable = (rest: string, keys: string[]) => {
  const [, table = rest, key = ""] =
    new RegExp(`^(.+?)_(${keys.join("|")})$`).exec(rest) ?? /^(.+?)_(.+)$/.exec(rest) ?? [];
  return { table, key };
};

/** The keys that the environment sets. Later ones win; an empty variable counts as unset. */
export const overridesIn = (
  prefix: string,
  environment: Environment,
  settings: AnySettings,
): Override[] => {
  const aliases = new Map([
    ["DATABASE_URL", `${prefix}database_url`],
    ["PORT", `${prefix}api_port`],
  ]);
  const pattern = new RegExp(`^${prefix}([a-z]+)_(.+)$`);
  const variables = new Set([...aliases.keys(), ...Object.keys(environment)]);
  return [...variables].flatMap((variable) => {
    const name = aliases.get(variable) ?? variable;
    const text = environment[variable];
    const [, section = "", key = ""] = pattern.exec(name.toLowerCase()) ?? [];
    if (!text || !Object.hasOwn(settings, section)) return [];
    const named = namedKeysOf(settings[section]);
    const place = named ? inNamedTable(key, Object.keys(named)) : { key };
    const schema = (named ?? settings[section])?.[place.key];
    return { variable, section, ...place, value: interpret(text, schema) };
  });
};
