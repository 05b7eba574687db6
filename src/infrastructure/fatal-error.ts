/** A fault that whoever runs the command can mend. It is shown as its message, without a stack. */
export class FatalError extends Error {}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The `code` that Node, the database driver and most libraries put on their errors. */
export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error ? String(error.code) : undefined;
