import { type ExecutionArgs, type ExecutionResult, execute } from "graphql";
import type { Context } from "./context.ts";

/**
 * Executes a query or a mutation. One failed mutation makes all of `data` null, although the
 * mutations before it are stored, so `extensions.committed` lists those.
 */
export const executeOperation = async (args: ExecutionArgs): Promise<ExecutionResult> => {
  const result = await execute(args);
  // `prepare` made this context, but graphql types it as unknown.
  const { committed } = args.contextValue as Context;
  if (result.data || committed.size === 0) return result;
  return { ...result, extensions: { committed: Object.fromEntries(committed) } };
};
