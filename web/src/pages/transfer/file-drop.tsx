import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { countOf } from "../../format.ts";
import { goTo } from "../../location.ts";

type Props = { isOnImportPage: boolean; onImport: (file: File) => void };

/** Takes files that are dropped on any page. Outside the import page, it asks before importing. */
export const FileDrop = ({ isOnImportPage, onImport }: Props): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const [isDragging, setDragging] = useState(false);
  const [dropped, setDropped] = useState<File[]>([]);

  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDragging(canWrite && event.type === "dragover");
    if (!canWrite || event.type !== "drop") return;
    const files = [...event.dataTransfer.files];
    if (isOnImportPage) for (const file of files) onImport(file);
    else setDropped(files);
  });

  useEffect(() => {
    const stop = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, (event) => onDrag(event), { signal: stop.signal });
    }
    return () => stop.abort();
  }, []);

  const importDropped = async () => {
    goTo({ view: "transfer" });
    for (const file of dropped) onImport(file);
  };

  const [first] = dropped;
  return (
    <>
      {isDragging && <div className="drop-hint">Drop the file to import it</div>}
      {first && (
        <FormDialog
          title={`Import ${dropped.length > 1 ? countOf(dropped.length, "file") : first.name}?`}
          action="Import"
          onSubmit={importDropped}
          onClose={() => setDropped([])}
        >
          <p>Its links and notes are added to this library. A file can't be attached to a note.</p>
        </FormDialog>
      )}
    </>
  );
};
