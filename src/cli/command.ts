import type { z } from "zod";
import type { Config } from "../infrastructure/config/schema.ts";
import { FatalError } from "../infrastructure/fatal-error.ts";

/** Options that only some commands take. */
export type Options = { admin?: boolean; after?: string };

export type Invocation = {
  config: Config;
  keyFile: string;
  /** Empty for a command that takes none. */
  operand: string;
  options: Options;
};

export type Command = {
  summary: string;
  operand?: string;
  /** How each option that it takes is shown in the help. */
  options?: Partial<Record<keyof Options, string>>;
  run: (invocation: Invocation) => Promise<void>;
};

export const parseOrFail = <T>(what: string, schema: z.ZodType<T>, input: string): T => {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new FatalError(
    `${what} ${parsed.error.issues.map(({ message }) => message).join(" and ")}.`,
  );
};
