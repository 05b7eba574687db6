import { type ExecutionArgs, type ExecutionResult, execute } from "graphql";
import type { Context } from "./context.ts";

/** A mutation that fails makes all `data` null, though those before it stay. The client is told of them. */
export const executeOperation = async (args: ExecutionArgs): Promise<ExecutionResult> => {
  const result = await execute(args);
  // `prepare` has made the context, of which graphql's type knows nothing.
  const { committed } = args.contextValue as Context;
  if (result.data || committed.size === 0) return result;
  return { ...result, extensions: { committed: Object.fromEntries(committed) } };
};
