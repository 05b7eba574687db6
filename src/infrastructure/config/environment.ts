import type { z } from "zod";
import { configKeys } from "./schema.ts";

export type Environment = Record<string, string | undefined>;

export type Override = { variable: string; section: string; key: string; value: unknown };

const aliases = { DATABASE_URL: "TAGGER_DATABASE_URL", PORT: "TAGGER_API_PORT" };

const asJson = (text: string): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
};

/** A variable has no type, so it is read in the first way that its key accepts. */
const interpret = (text: string, schema: z.ZodType | undefined): unknown =>
  [text, asJson(text), text.split(",").map((item) => item.trim())].find(
    (reading) => reading !== undefined && schema?.safeParse(reading).success,
  ) ?? text;

const overrideFrom = (variable: string, fullName: string, text: string | undefined): Override[] => {
  const [, section = "", key = ""] = /^tagger_([a-z]+)_(.+)$/.exec(fullName.toLowerCase()) ?? [];
  if (!text || !Object.hasOwn(configKeys, section)) return [];
  return [{ variable, section, key, value: interpret(text, configKeys[section]?.[key]) }];
};

/** The keys that the environment sets. Later ones win; an empty variable counts as unset. */
export const overridesIn = (environment: Environment): Override[] => [
  ...Object.entries(aliases).flatMap(([alias, name]) =>
    overrideFrom(alias, name, environment[alias]),
  ),
  ...Object.entries(environment).flatMap(([name, text]) => overrideFrom(name, name, text)),
];
