import type { z } from "zod";
import type { KitConfig } from "../runtime/config/settings.ts";
import { FatalError } from "../runtime/fatal-error.ts";
import type { Project } from "../runtime/project.ts";

/** What a command receives: the loaded configuration, and its own arguments. */
export type Invocation<Config = KitConfig> = {
  project: Project;
  config: Config;
  keyFile: string;
  /** The positional argument, or an empty string if the command takes none. */
  operand: string;
  /** The values of the command's own options. A flag that was given is "true". */
  options: Record<string, string | undefined>;
};

/** A subcommand of the command line. `--help` lists it with its `summary`. */
export type Command<Config = KitConfig> = {
  summary: string;
  /** The name of its one positional argument in the help, such as `FILE`. */
  operand?: string;
  /** Its own options. `value` names an option's value in the help, and a flag has no `value`. */
  options?: Record<string, { value?: string }>;
  /** If true, the command gets the default settings, whatever the file and the environment say. */
  ignoresConfig?: boolean;
  /** The signals that the command handles itself. Any other stop signal interrupts it. */
  signals?: NodeJS.Signals[];
  run: (invocation: Invocation<Config>) => Promise<void>;
};

/** Parses an argument, or throws a `FatalError` such as "`what` must be a number." */
export const parseOrFail = <T>(what: string, schema: z.ZodType<T>, input: string): T => {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new FatalError(
    `${what} ${parsed.error.issues.map(({ message }) => message).join(" and ")}.`,
  );
};
