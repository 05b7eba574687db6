import { type ReactNode, useEffect, useRef, useState } from "react";
import { shortened } from "../../../src/domain/links/display.ts";
import { firstLineOf } from "../../../src/domain/links/link.ts";
import { UNREAD } from "../../../src/domain/links/reading-state.ts";
import type { Content } from "../api/contents.ts";
import { useLoggedIn } from "../api/context.ts";
import { hasTag } from "../compare.ts";
import { IconButton } from "../components/icon-button.tsx";
import { Message } from "../components/message.tsx";
import { type Drafts, draftOf } from "../editor/drafts.ts";
import { Editor } from "../editor/editor.tsx";
import { formatDay, formatTime } from "../format.ts";
import { hrefOf } from "../location.ts";
import type { Filter } from "../search/filter.ts";
import { CardTags } from "./card-tags.tsx";
import { archiveMarkingFor, type Marking, readMarkingFor } from "./markings.ts";
import type { Actions } from "./use-actions.ts";

type Props = {
  content: Content;
  filter: Filter;
  drafts: Drafts;
  actions: Actions;
  /**
   * Absent on a content's own page. There the card has no checkbox, and its editor takes the focus.
   */
  selecting?: { isSelected: boolean; onSelect: (extendsRange: boolean) => void };
};

export const ContentCard = ({ content, filter, drafts, actions, selecting }: Props): ReactNode => {
  const { id, message, tags, createdAt, links } = content;
  // An editor takes the focus when the user opens it, but not when it scrolls back into view.
  const [wasOpenedHere, setOpenedHere] = useState(false);
  const editButton = useRef<HTMLButtonElement>(null);
  const draft = useLoggedIn().library.canWrite && drafts.bySlot[id];

  useEffect(() => {
    if (wasOpenedHere && !draft) editButton.current?.focus();
  }, [wasOpenedHere, draft]);

  if (draft) return <Editor slot={id} draft={draft} takesFocus={wasOpenedHere || !selecting} />;

  const edit = () => {
    setOpenedHere(true);
    drafts.set(id, drafts.latest(id) ?? draftOf(content));
  };
  const name = shortened(firstLineOf(message), 60);
  const isUnread = hasTag(tags, UNREAD);
  const markButton = (marking: Marking, key: string) => (
    <IconButton
      icon={marking.icon}
      title={marking.label}
      aria-label={`${marking.label}: ${name}`}
      aria-keyshortcuts={key}
      onClick={() => actions.mark([content], marking)}
    />
  );

  return (
    <article
      className="content"
      data-selected={selecting?.isSelected}
      data-unread={isUnread}
      tabIndex={-1}
    >
      {selecting && links?.patchContent && (
        <input
          type="checkbox"
          aria-label={`Select ${name}`}
          aria-keyshortcuts="x"
          checked={selecting.isSelected}
          readOnly
          onClick={({ shiftKey }) => selecting.onSelect(shiftKey)}
        />
      )}
      {isUnread && <span className="unread" role="img" aria-label="Unread" title="Unread" />}
      <Message text={message} />
      <div className="content-foot">
        {links?.patchContent && (
          <div className="actions">
            {markButton(readMarkingFor([content]), "r")}
            {markButton(archiveMarkingFor([content]), "a")}
            <IconButton
              ref={editButton}
              icon="edit"
              title="Edit"
              aria-label={`Edit ${name}`}
              aria-keyshortcuts="e"
              onClick={edit}
            />
            <IconButton
              icon="delete"
              title="Delete"
              aria-label={`Delete ${name}`}
              aria-keyshortcuts="d"
              onClick={() => actions.remove([content])}
            />
          </div>
        )}
        {/* A plain link, because the scroll position is saved only when the page unloads. */}
        <a className="date" href={hrefOf({ content: id })}>
          <time dateTime={createdAt} title={formatTime(createdAt)}>
            {formatDay(createdAt)}
          </time>
        </a>
        <CardTags tags={tags} filter={filter} />
      </div>
    </article>
  );
};
