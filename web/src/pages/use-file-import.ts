import { useEffect, useEffectEvent, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import { useWrite } from "../api/queries.ts";
import type { ImportHints, ImportReport } from "../api/upload.ts";
import { goTo } from "../location.ts";

export type FileImport = {
  start: (file: File, hints?: ImportHints) => void;
  file?: File;
  /** From 0 to 1 while an import runs. */
  progress?: number;
  report?: ImportReport;
  /** A warning that must be settled before anything is stored. */
  question?: string;
  error: Error | null;
  isDragging: boolean;
  /** The question about a file that was dropped outside the import page. */
  dropped?: { title: string; onSubmit: () => Promise<void>; onClose: () => void };
};

const NOT_TEXT = /^(image|audio|video|font)\/|^application\/pdf$/;

const checkReadable = ({ name, size, type }: File) => {
  if (size === 0) throw new Error(`${name} is empty.`);
  if (NOT_TEXT.test(type)) {
    throw new Error(
      `${name} can't be imported. Choose bookmarks, CSV, JSON or a list of addresses.`,
    );
  }
};

/** One import at a time, which goes on across pages. A file can be dropped on any of them. */
export const useFileImport = (isOnImportPage: boolean): FileImport => {
  const { upload: sendFile, library } = useLoggedIn();
  const [progress, setProgress] = useState(0);
  const [isDragging, setDragging] = useState(false);
  const [dropped, setDropped] = useState<File>();
  const upload = useWrite(async (_, { file, hints }: { file: File; hints: ImportHints }) => {
    checkReadable(file);
    const send = (more?: ImportHints) => sendFile(file, { ...hints, ...more }, setProgress);
    // Wrongly split tags can't be mended by importing again, so a dry run looks for them first.
    const trial = hints.tagSeparator ? undefined : await send({ dryRun: "true" });
    const question = trial?.warnings?.find((warning) => warning.includes("tagSeparator="));
    return question ? { question } : { report: await send() };
  });

  const start: FileImport["start"] = (file, hints) => {
    if (upload.isPending) return;
    setProgress(0);
    const earlier = file === upload.variables?.file ? upload.variables.hints : {};
    upload.mutate({ file, hints: { ...earlier, ...hints } });
  };

  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (!library.canWrite) return setDragging(false);
    setDragging(event.type === "dragover");
    const [file] = event.dataTransfer.files;
    if (event.type !== "drop" || !file) return;
    if (isOnImportPage) start(file);
    else setDropped(file);
  });

  useEffect(() => {
    const stop = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, (event) => onDrag(event), { signal: stop.signal });
    }
    return () => stop.abort();
  }, []);

  return {
    start,
    file: upload.variables?.file,
    progress: upload.isPending ? progress : undefined,
    ...upload.data,
    error: upload.error,
    isDragging,
    dropped: dropped && {
      title: `Import ${dropped.name}?`,
      onSubmit: async () => {
        goTo({ view: "transfer" });
        start(dropped);
      },
      onClose: () => setDropped(undefined),
    },
  };
};
