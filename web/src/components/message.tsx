import { type ReactNode, useMemo } from "react";
import { type BookmarkDisplay, bookmarkDisplayOf } from "../../../src/domain/links/display.ts";
import { linkTo } from "../../../src/infrastructure/notes/tree.ts";
import { Highlighted } from "./highlighted.tsx";
import { Note } from "./note.tsx";
import { NoteTree } from "./note-tree.tsx";

/** A title comes from someone else's page, so it is never read as Markdown. */
export const BookmarkHeading = ({ title, href, site }: BookmarkDisplay): ReactNode => (
  <p className="bookmark" dir="auto">
    <span className="title">
      <NoteTree nodes={[href ? linkTo(href, [title]) : title]} />
    </span>{" "}
    {site !== title && (
      <bdi className="site">
        <Highlighted text={site} />
      </bdi>
    )}
  </p>
);

/** An item's text, as a bookmark with its note or as a note alone. */
export const Message = ({ text }: { text: string }): ReactNode => {
  const bookmark = useMemo(() => bookmarkDisplayOf(text), [text]);
  const note = bookmark ? bookmark.note : text;
  return (
    <div className="message">
      {bookmark && <BookmarkHeading {...bookmark} />}
      {note !== "" && <Note text={note} />}
    </div>
  );
};
