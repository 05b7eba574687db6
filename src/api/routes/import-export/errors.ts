import type { ImportDependencies } from "../../../domain/import-export/importer.ts";
import type { OwnErrorTable } from "../../problems/core-errors.ts";
import { retryAfter } from "../../problems/error-table.ts";
import { contentErrors } from "../contents/errors.ts";

export const importErrors: OwnErrorTable<ImportDependencies> = {
  UnreadableFile: {
    status: 400,
    code: "unreadable_file",
    level: "info",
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
