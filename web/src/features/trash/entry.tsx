import type { MouseEvent, ReactNode } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { useWrite } from "../../api/queries.ts";
import { useToast } from "../../components/toasts.tsx";
import { formatTime } from "../../format.ts";
import { deleting } from "./deleting.ts";

export type Entry = { id: string; message: string; tags: string[]; deletedAt: string };

export const startOf = ({ message }: Entry, length: number): string =>
  message.length > length ? `${message.slice(0, length).replace(/\p{Surrogate}$/u, "")}…` : message;

export const EntryRow = ({ entry, onDrop }: { entry: Entry; onDrop: () => void }): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const toast = useToast();
  const restore = useWrite((api) => deleting.restore(api, [entry.id]));

  const onRestore = ({ detail }: MouseEvent) => {
    // The second half of a double click may land on the row that has moved up.
    if (detail > 1 || restore.isPending) return;
    restore.mutateAsync().then(
      (affected) =>
        toast({ text: affected > 0 ? "Restored 1 content." : "It is no longer in the trash." }),
      (error: Error) => toast({ text: error.message }),
    );
  };

  const name = startOf(entry, 40);
  return (
    <li>
      <span>
        <bdi>{startOf(entry, 300)}</bdi>
        <small>
          Deleted {formatTime(entry.deletedAt)}
          {entry.tags.length > 0 && " · "}
          <bdi>{entry.tags.join(", ")}</bdi>
        </small>
      </span>
      {canWrite && (
        <>
          <button type="button" aria-label={`Restore ${name}`} onClick={onRestore}>
            Restore
          </button>
          <button type="button" aria-label={`Drop ${name}`} onClick={onDrop}>
            Drop
          </button>
        </>
      )}
    </li>
  );
};
