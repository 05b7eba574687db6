import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Filter } from "../api/queries.ts";
import { goTo } from "../location.ts";

const TYPING_PAUSE_MS = 250;

export type QueryFault = { position: number; message: string };

const FaultMarker = ({ query, fault }: { query: string; fault: QueryFault }) => {
  const characters = [...query];
  const { position } = fault;
  return (
    <p className="error" id="query-fault" role="alert">
      <code>
        {characters.slice(Math.max(0, position - 40), position).join("")}
        <mark>{characters[position] ?? " "}</mark>
        {characters.slice(position + 1, position + 20).join("")}
      </code>{" "}
      {fault.message.replaceAll("`", "")}
    </p>
  );
};

export const SearchBox = ({
  filter: { tag, q },
  fault,
  children,
}: {
  filter: Filter;
  fault?: QueryFault;
  children: ReactNode;
}): ReactNode => {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(q);

  // The URL can also change by a link or the back button.
  useEffect(() => setText((typed) => (typed.trim() === q ? typed : q)), [q]);

  useEffect(() => {
    if (text.trim() === q) return undefined;
    // One search is one step of the history, however many keys it took.
    const search = () => goTo({ tag, q: text.trim() }, { replace: q !== "" });
    const timer = setTimeout(search, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text, tag, q]);

  useEffect(() => {
    const focusOnSlash = (event: KeyboardEvent) => {
      if (
        event.key !== "/" ||
        document.activeElement?.matches("input:not([type=checkbox]), textarea")
      )
        return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener("keydown", focusOnSlash);
    return () => removeEventListener("keydown", focusOnSlash);
  }, []);

  return (
    <search className="search">
      <input
        ref={input}
        type="search"
        aria-label="Search"
        aria-keyshortcuts="/"
        aria-invalid={fault !== undefined}
        aria-describedby={fault && "query-fault"}
        placeholder="Search words and #tags"
        autoCapitalize="none"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <details>
        <summary>Syntax</summary>
        <dl className="card">
          <dt>word "a phrase"</dt>
          <dd>In the text or in a tag</dd>
          <dt>#rust #"to read" #lang/*</dt>
          <dd>A tag, or the start of one</dd>
          <dt>a or b, -a, ( … )</dt>
          <dd>Either, not, and grouping</dd>
          <dt>after:2024-01-31</dt>
          <dd>Also before:</dd>
          <dt>is:untagged</dt>
          <dd>Without tags</dd>
        </dl>
      </details>
      <div className="search-actions">{children}</div>
      {fault && <FaultMarker query={q} fault={fault} />}
    </search>
  );
};
