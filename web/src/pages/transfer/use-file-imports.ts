import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { useWrite } from "../../api/queries.ts";
import type { ImportHints, ImportReport } from "../../api/upload.ts";
import { countOf } from "../../format.ts";
import { goTo } from "../../location.ts";

/** It waits for its turn until it has a `progress`, and ends with one of the last three. */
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
  isDragging: boolean;
  /** The question about files that were dropped outside the import page. */
  dropped?: { title: string; onSubmit: () => Promise<void>; onClose: () => void };
};

const NOT_TEXT = /^(image|audio|video|font)\/|^application\/pdf$/;

const checkReadable = ({ size, type }: File) => {
  if (size === 0) throw new Error("This file is empty.");
  if (NOT_TEXT.test(type)) {
    throw new Error("This can't be imported. Choose bookmarks, CSV, JSON or a list of addresses.");
  }
};

/** Imports one file after another, and goes on across pages. Files can be dropped on any of them. */
export const useFileImports = (isOnImportPage: boolean): FileImports => {
  const { upload, library } = useLoggedIn();
  const [imports, setImports] = useState<FileImport[]>([]);
  const [isDragging, setDragging] = useState(false);
  const [dropped, setDropped] = useState<File[]>([]);
  const queue = useRef({ count: 0, end: Promise.resolve() });

  const update = (id: number, news: Partial<FileImport>) =>
    setImports((all) => all.map((one) => (one.id === id ? { ...one, ...news } : one)));

  const run = useWrite(async (_, { id, file, hints }: FileImport) => {
    checkReadable(file);
    update(id, { progress: 0 });
    const send = (more?: ImportHints) =>
      upload(file, { ...hints, ...more }, (progress) => update(id, { progress }));
    // Wrongly split tags can't be mended by importing again, so a dry run looks for them first.
    const trial = hints.tagSeparator ? undefined : await send({ dryRun: "true" });
    const question = trial?.warnings?.find((warning) => warning.includes("tagSeparator="));
    update(id, question ? { question } : { report: await send() });
  });

  const start: FileImports["start"] = (file, hints = {}) => {
    const next = { id: ++queue.current.count, file, hints };
    setImports((all) => [next, ...all.filter((one) => one.file !== file)]);
    queue.current.end = queue.current.end
      .then(() => run.mutateAsync(next))
      .catch((error: Error) => update(next.id, { error }));
  };

  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (!library.canWrite) return setDragging(false);
    setDragging(event.type === "dragover");
    if (event.type !== "drop") return;
    const files = [...event.dataTransfer.files];
    if (isOnImportPage) for (const file of files) start(file);
    else setDropped(files);
  });

  useEffect(() => {
    const stop = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, (event) => onDrag(event), { signal: stop.signal });
    }
    return () => stop.abort();
  }, []);

  const [first, second] = dropped;
  return {
    imports,
    start,
    isDragging,
    dropped: first && {
      title: `Import ${second ? countOf(dropped.length, "file") : first.name}?`,
      onSubmit: async () => {
        goTo({ view: "transfer" });
        for (const file of dropped) start(file);
      },
      onClose: () => setDropped([]),
    },
  };
};
