#!/usr/bin/env node
import { run } from "./cli/run.ts";
import { FatalError } from "./infrastructure/fatal-error.ts";

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof FatalError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
