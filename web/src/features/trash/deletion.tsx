import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { formatNumber, formatTime } from "../../format.ts";
import { type Entry, EntryRow } from "./entry.tsx";
import { RestoreButton } from "./restore-button.tsx";

const SHOWN_AT_FIRST = 5;

type Props = {
  deletedAt: string;
  entries: Entry[];
  /** The trash's next page may hold more entries of this deletion. */
  isPartial: boolean;
  onDrop: (entry: Entry) => void;
};

/** The entries that were deleted together, in one request. */
export const Deletion = ({ deletedAt, entries, isPartial, onDrop }: Props): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const [isExpanded, setExpanded] = useState(false);
  const amount = `${formatNumber(entries.length)}${isPartial ? "+" : ""}`;
  return (
    <div className="deletion">
      <header>
        <h2>Deleted {formatTime(deletedAt)}</h2>
        {canWrite && (entries.length > 1 || isPartial) && (
          <RestoreButton wanted={{ deletedAt }}>Restore these {amount}</RestoreButton>
        )}
      </header>
      <ul className="rows">
        {entries.slice(0, isExpanded ? undefined : SHOWN_AT_FIRST).map((entry) => (
          <EntryRow key={entry.id} entry={entry} onDrop={() => onDrop(entry)} />
        ))}
      </ul>
      {!isExpanded && entries.length > SHOWN_AT_FIRST && (
        <button type="button" className="quiet" onClick={() => setExpanded(true)}>
          Show all {amount}
        </button>
      )}
    </div>
  );
};
