import { Refusal } from "../refusal.ts";

const REASONS = {
  passwords:
    "It has a column or field for passwords, and such a file is never read, since its sites and " +
    "notes are private too. If it does hold bookmarks, remove that column or field.",
  "payment cards":
    "It has a column or field for payment cards, and such a file is never read. If it does hold " +
    "bookmarks, remove that column or field.",
  "browsing history":
    "It is a browser's history of visited pages, not bookmarks. Export the bookmarks instead, or " +
    "remove the columns or fields about visits.",
  "a browser's own data":
    "It is a browser's own data, such as its extensions, not bookmarks. Export the bookmarks instead.",
  "a sheet without a header row":
    "It looks like a sheet without a header row, so any of its cells could be a password. Add a " +
    "row that names its columns.",
};

/** The kinds of file that are never read, named as the import's report names them. */
export type PrivateKind = keyof typeof REASONS;

/**
 * The refusal of a private file. It quotes nothing, since even a supposed header may be a secret.
 */
export class PrivateFile extends Refusal {
  readonly kind: PrivateKind;

  constructor(kind: PrivateKind) {
    super({ kind: "UnreadableFile", reason: REASONS[kind] });
    this.kind = kind;
  }
}
