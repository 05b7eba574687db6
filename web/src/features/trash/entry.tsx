import type { ReactNode } from "react";
import { bookmarkDisplayOf, shortened } from "../../../../src/domain/links/display.ts";
import { firstLineOf } from "../../../../src/domain/links/link.ts";
import type { Answer, Api } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { IconButton } from "../../components/icon-button.tsx";
import { BookmarkHeading } from "../../components/message.tsx";
import { RestoreButton } from "./restore-button.tsx";

export type Entry = Answer<Api["v1"]["trash"]["$get"]>["items"][number];

export const nameOf = ({ message }: Entry): string => shortened(firstLineOf(message), 40);

export const EntryRow = ({ entry, onDrop }: { entry: Entry; onDrop: () => void }): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const bookmark = bookmarkDisplayOf(entry.message);
  return (
    <li>
      <div>
        {bookmark ? <BookmarkHeading {...bookmark} /> : <bdi>{shortened(entry.message, 300)}</bdi>}
        <small>
          <bdi>{entry.tags.join(", ")}</bdi>
        </small>
      </div>
      {canWrite && (
        <>
          <RestoreButton wanted={{ ids: [entry.id] }} aria-label={`Restore ${nameOf(entry)}`}>
            Restore
          </RestoreButton>
          <IconButton
            icon="delete"
            title="Delete for good"
            aria-label={`Delete for good: ${nameOf(entry)}`}
            onClick={onDrop}
          />
        </>
      )}
    </li>
  );
};
