import type { z } from "zod";
import { PREFIX } from "../project.ts";
import type { AnySettings } from "./keys.ts";

export type Environment = Record<string, string | undefined>;

export type Override = { variable: string; section: string; key: string; value: unknown };

const aliases = { DATABASE_URL: `${PREFIX}database_url`, PORT: `${PREFIX}api_port` };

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

/** The keys that the environment sets. Later ones win; an empty variable counts as unset. */
export const overridesIn = (environment: Environment, settings: AnySettings): Override[] =>
  [...Object.entries(aliases), ...Object.keys(environment).map((name) => [name, name])].flatMap(
    ([variable = "", name = ""]) => {
      const text = environment[variable];
      const pattern = new RegExp(`^${PREFIX}([a-z]+)_(.+)$`);
      const [, section = "", key = ""] = pattern.exec(name.toLowerCase()) ?? [];
      if (!text || !Object.hasOwn(settings, section)) return [];
      return { variable, section, key, value: interpret(text, settings[section]?.[key]) };
    },
  );
