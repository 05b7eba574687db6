import type { z } from "zod";
import type { KitConfig } from "../runtime/config/settings.ts";
import { FatalError } from "../runtime/fatal-error.ts";
import type { Project } from "../runtime/project.ts";

/** What a command is run with. */
export type Invocation<Config = KitConfig> = {
  project: Project;
  config: Config;
  keyFile: string;
  /** Empty for a command that takes none. */
  operand: string;
  /** Those of the command's own options that were given. */
  options: Record<string, string | undefined>;
};

/** A subcommand. It gives its own line of the help. */
export type Command<Config = KitConfig> = {
  summary: string;
  operand?: string;
  /** Its own options, each with the name of its value in the help. A flag has none. */
  options?: Record<string, { value?: string }>;
  /** Such a command gets the defaults, whatever the file and the environment say. */
  ignoresConfig?: boolean;
  /** Those that the command answers itself, instead of being interrupted. */
  signals?: NodeJS.Signals[];
  run: (invocation: Invocation<Config>) => Promise<void>;
};

/** Parses an argument, or ends the command with a sentence that begins with `what`. */
export const parseOrFail = <T>(what: string, schema: z.ZodType<T>, input: string): T => {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new FatalError(
    `${what} ${parsed.error.issues.map(({ message }) => message).join(" and ")}.`,
  );
};
