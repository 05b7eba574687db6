import type { Config } from "../infrastructure/config/schema.ts";

export type Invocation = {
  config: Config;
  keyFile: string;
  /** One for each of the command's `operands`. */
  operands: string[];
};

export type Command = {
  summary: string;
  operands?: string[];
  run: (invocation: Invocation) => Promise<void>;
};
