import type { z } from "zod";
import type { CoreConfig } from "../infrastructure/config/settings.ts";
import { FatalError } from "../infrastructure/fatal-error.ts";
import type { AnyFeature } from "../wiring/feature.ts";

export type Invocation = {
  config: CoreConfig;
  keyFile: string;
  features: readonly AnyFeature[];
  /** Empty for a command that takes none. */
  operand: string;
  /** Those of the command's own options that were given. */
  options: Record<string, string | undefined>;
};

export type Command = {
  summary: string;
  operand?: string;
  /** Its own options, each with the name of its value in the help. A flag has none. */
  options?: Record<string, { value?: string }>;
  /** Such a command gets the defaults, whatever the file and the environment say. */
  ignoresConfig?: boolean;
  /** Those that the command answers itself, instead of being interrupted. */
  signals?: NodeJS.Signals[];
  run: (invocation: Invocation) => Promise<void>;
};

export const parseOrFail = <T>(what: string, schema: z.ZodType<T>, input: string): T => {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new FatalError(
    `${what} ${parsed.error.issues.map(({ message }) => message).join(" and ")}.`,
  );
};
