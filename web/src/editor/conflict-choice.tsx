import { type ReactNode, useId } from "react";
import type { Draft, Version } from "./drafts.ts";
import { EditorAlert } from "./editor-alert.tsx";
import { bothMessages, rebased } from "./merge.ts";
import { Quoted } from "./quoted.tsx";

type Props = { draft: Draft; theirs: Version; onChoose: (resolved: Draft) => void };

const withNewLinesMarked = (theirMessage: string, myMessage: string) => {
  const mine = new Set(myMessage.split("\n"));
  return theirMessage
    .split(/(\n)/)
    .map((part, index) =>
      part.trim() === "" || mine.has(part) ? part : <mark key={index}>{part}</mark>,
    );
};

/** Shows the version that an edit collided with, and asks what to save. */
export const ConflictChoice = ({ draft, theirs, onChoose }: Props): ReactNode => {
  const titleId = useId();
  const keep = (message: string) => onChoose({ ...rebased(draft, theirs), message });
  return (
    <fieldset className="conflict" aria-labelledby={titleId}>
      <EditorAlert>
        <strong id={titleId}>This was changed elsewhere</strong>, so your edit isn't saved yet. Here
        is the other version, with the differing lines marked.
      </EditorAlert>
      <Quoted tags={theirs.tags}>{withNewLinesMarked(theirs.message, draft.message)}</Quoted>
      <div className="buttons">
        <button type="button" className="danger" onClick={() => keep(draft.message)}>
          Keep only mine
        </button>
        <button
          type="button"
          className="primary"
          onClick={() => keep(bothMessages(theirs.message, draft.message))}
        >
          Keep both
        </button>
      </div>
    </fieldset>
  );
};
