/** An error that the operator can fix, such as a bad setting. It is printed without a stack. */
export class FatalError extends Error {}

/** The message of whatever was thrown. */
export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The `code` that Node, the database driver and most libraries put on their errors. */
export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error ? String(error.code) : undefined;

/** Runs a process's main task. A `FatalError` is printed, and makes the process fail. */
export const showingFatalErrors = async (task: () => Promise<void>): Promise<void> => {
  try {
    await task();
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
};
