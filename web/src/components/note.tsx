import { lazy, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from "react";
import {
  MAX_NOTE_MARKDOWN,
  mayBeMarkdown,
  plainTree,
} from "../../../src/infrastructure/notes/tree.ts";
import { Boundary } from "./boundary.tsx";
import { NoteTree } from "./note-tree.tsx";

const Markdown = lazy(() => import("./markdown.tsx"));

const Plain = ({ text }: { text: string }) => (
  <NoteTree nodes={useMemo(() => plainTree(text), [text])} />
);

/**
 * The start of a very long text. It ends at a space if possible, so that no link is cut in half.
 */
const startOf = (text: string): string => {
  const start = text.slice(0, MAX_NOTE_MARKDOWN);
  const lastSpace = Math.max(start.lastIndexOf(" "), start.lastIndexOf("\n"));
  return start.slice(0, lastSpace > MAX_NOTE_MARKDOWN / 2 ? lastSpace : undefined).toWellFormed();
};

/** Renders a text as Markdown, folded to the number of lines that the stylesheet allows. */
export const Note = ({ text }: { text: string }): ReactNode => {
  const frame = useRef<HTMLDivElement>(null);
  const [isTall, setTall] = useState(false);
  const [isUnfolded, setUnfolded] = useState(false);
  const isHuge = text.length > MAX_NOTE_MARKDOWN;
  const shown = isHuge && !isUnfolded ? startOf(text) : text;

  useLayoutEffect(() => {
    const outer = frame.current;
    if (isUnfolded || !outer?.firstElementChild) return undefined;
    const measure = () => setTall(outer.scrollHeight > outer.clientHeight + 1);
    const observer = new ResizeObserver(measure);
    observer.observe(outer);
    observer.observe(outer.firstElementChild);
    measure();
    return () => observer.disconnect();
  }, [isUnfolded]);

  const toggle = () => {
    if (isUnfolded) frame.current?.scrollIntoView({ block: "nearest" });
    setUnfolded(!isUnfolded);
  };

  const plain = <Plain text={shown} />;
  return (
    <div className="note" data-unfolded={isUnfolded}>
      <div ref={frame} className="fold">
        <div className="prose">
          {mayBeMarkdown(text) ? (
            <Boundary fallback={plain}>
              <Markdown text={text} />
            </Boundary>
          ) : (
            plain
          )}
        </div>
      </div>
      {(isTall || isHuge) && (
        <button type="button" className="quiet" aria-expanded={isUnfolded} onClick={toggle}>
          {isUnfolded ? "Less" : "More"}
        </button>
      )}
    </div>
  );
};
