import { type ReactNode, useEffect, useRef, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import type { Filter } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import { Link } from "../components/link.tsx";
import { Message } from "../components/message.tsx";
import { formatDay, formatTime, hasTag } from "../format.ts";
import { hrefOf } from "../location.ts";
import { type Drafts, draftOf } from "./drafts.ts";
import { Editor } from "./editor.tsx";
import { searchedWords } from "./searched-words.ts";
import { toggled } from "./tag-list.tsx";

const PREVIEW_TAGS = 12;

type Props = {
  content: Content;
  filter: Filter;
  drafts: Drafts;
  isSelected: boolean;
  onSelect: (extendsRange: boolean) => void;
  onDelete: () => void;
};

const addressOf = (id: string) => {
  const address = new URL(hrefOf({}), location.href);
  address.searchParams.set("content", id);
  return `/${address.search}`;
};

export const ContentCard = ({
  content,
  filter,
  drafts,
  isSelected,
  onSelect,
  onDelete,
}: Props): ReactNode => {
  const { id, message, tags, createdAt, links } = content;
  const [isExpanded, setExpanded] = useState(false);
  // Not so for an editor that merely scrolls back into view.
  const [wasOpenedHere, setOpenedHere] = useState(false);
  const editButton = useRef<HTMLButtonElement>(null);
  const draft = useLoggedIn().library.canWrite && drafts.bySlot[id];

  useEffect(() => {
    if (wasOpenedHere && !draft) editButton.current?.focus();
  }, [wasOpenedHere, draft]);

  if (draft) return <Editor slot={id} draft={draft} takesFocus={wasOpenedHere} />;

  const edit = () => {
    setOpenedHere(true);
    drafts.set(id, drafts.latest(id) ?? draftOf(content));
  };
  const name = message.slice(0, 60);

  return (
    <article className="card content" data-selected={isSelected} tabIndex={-1}>
      {links?.patchContent && (
        <input
          type="checkbox"
          aria-label={`Select ${name}`}
          checked={isSelected}
          readOnly
          onClick={({ shiftKey }) => onSelect(shiftKey)}
        />
      )}
      <Message text={message} words={searchedWords(filter.q)} />
      <div className="content-foot">
        <div className="chips">
          {tags.slice(0, isExpanded ? undefined : PREVIEW_TAGS).map((tag) => (
            <Link
              key={tag}
              className="chip"
              to={toggled(filter, tag)}
              aria-current={hasTag(filter.tag, tag)}
            >
              <bdi>{tag}</bdi>
            </Link>
          ))}
          {tags.length > PREVIEW_TAGS && (
            <button type="button" className="quiet" onClick={() => setExpanded(!isExpanded)}>
              {isExpanded ? "Fewer tags" : "All tags"}
            </button>
          )}
        </div>
        <div className="actions">
          <a className="date" href={addressOf(id)}>
            <time dateTime={createdAt} title={formatTime(createdAt)}>
              {formatDay(createdAt)}
            </time>
          </a>
          {links?.putContent && (
            <button
              type="button"
              className="quiet"
              ref={editButton}
              aria-label={`Edit ${name}`}
              aria-keyshortcuts="e"
              onClick={edit}
            >
              Edit
            </button>
          )}
          {links?.deleteContent && (
            <button
              type="button"
              className="quiet"
              aria-label={`Delete ${name}`}
              // The second half of a double click lands on the card that has moved up.
              onMouseDown={(event) => event.detail > 1 && event.preventDefault()}
              onClick={({ detail }) => detail > 1 || onDelete()}
            >
              Delete
            </button>
          )}
        </div>
      </div>
    </article>
  );
};
