import type { FileError } from "../../domain/import-export/importer.ts";

/**
 * Thrown to end an import from anywhere in its chain of streams. The importer catches it, and
 * returns its `error` as a failed result.
 */
export class Refusal extends Error {
  readonly error: FileError;

  constructor(error: FileError) {
    super(error.kind);
    this.error = error;
  }
}

export const unreadable = (reason: string): Refusal =>
  new Refusal({ kind: "UnreadableFile", reason });

export const cutShort = (where: string): Refusal =>
  unreadable(`It seems to be cut short: it ends ${where}. Export or download it again.`);
