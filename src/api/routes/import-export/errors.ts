import { type OwnErrorTable, retryAfter } from "#kit/http";
import type { Importer } from "../../../domain/import-export/importer.ts";
import { contentErrors } from "../contents/errors.ts";

export const importErrors: OwnErrorTable<{ importer: Importer }> = {
  UnreadableFile: {
    status: 400,
    code: "unreadable_file",
    title: "The file can't be imported",
    detail: ({ reason }) => `${reason} Nothing was imported.`,
  },
  LibraryFull: contentErrors.LibraryFull,
  ImportsBusy: {
    status: 503,
    code: "imports_busy",
    level: "warn",
    title: "Too many imports are under way",
    detail: "Try again when one has finished.",
    headers: retryAfter(10),
  },
};
