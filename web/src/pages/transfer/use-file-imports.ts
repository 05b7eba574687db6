import { useRef, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { useWrite } from "../../api/queries.ts";
import type { ImportHints, ImportReport } from "../../api/upload.ts";

/**
 * An import is queued until it has a `progress`. It ends with a `report`, `question` or `error`.
 */
export type FileImport = {
  id: number;
  file: File;
  hints: ImportHints;
  /** From 0 to 1. */
  progress?: number;
  report?: ImportReport;
  /** A warning that must be settled before anything is stored. */
  question?: string;
  error?: Error;
};

export type FileImports = {
  imports: FileImport[];
  start: (file: File, hints?: ImportHints) => void;
};

const NOT_TEXT = /^(image|audio|video|font)\/|^application\/pdf$/;

const checkReadable = ({ size, type }: File) => {
  if (size === 0) throw new Error("This file is empty.");
  if (NOT_TEXT.test(type)) {
    throw new Error("This can't be imported. Choose bookmarks, CSV, JSON or a list of addresses.");
  }
};

/**
 * Imports files one at a time. It is called above the pages, so that navigating loses no report.
 */
export const useFileImports = (): FileImports => {
  const { upload } = useLoggedIn();
  const [imports, setImports] = useState<FileImport[]>([]);
  const queue = useRef({ count: 0, end: Promise.resolve() });

  const update = (id: number, changes: Partial<FileImport>) =>
    setImports((all) => all.map((one) => (one.id === id ? { ...one, ...changes } : one)));

  const run = useWrite(async (_, { id, file, hints }: FileImport) => {
    checkReadable(file);
    update(id, { progress: 0 });
    const send = (more?: ImportHints) =>
      upload(file, { ...hints, ...more }, (progress) => update(id, { progress }));
    // Wrongly split tags can't be mended by importing again, so a dry run looks for them first.
    const dryRun = hints.tagSeparator ? undefined : await send({ dryRun: "true" });
    const question = dryRun?.warnings?.find((warning) => warning.includes("tagSeparator="));
    update(id, question ? { question } : { report: await send() });
  });

  const start: FileImports["start"] = (file, hints = {}) => {
    const next = { id: ++queue.current.count, file, hints };
    setImports((all) => [next, ...all.filter((one) => one.file !== file)]);
    queue.current.end = queue.current.end
      .then(() => run.mutateAsync(next))
      .catch((error: Error) => update(next.id, { error }));
  };

  return { imports, start };
};
