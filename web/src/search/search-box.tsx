import { type KeyboardEvent as KeyPress, type ReactNode, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Icon } from "../components/icon.tsx";
import { useKey } from "../components/use-key.ts";
import { focusResults, stepFocus } from "../library/card-focus.ts";
import { goTo } from "../location.ts";
import type { Filter } from "./filter.ts";
import { FaultMarker, type QueryFault } from "./query-fault.tsx";
import { SyntaxHelp } from "./syntax-help.tsx";
import { useTagCompletion } from "./tag-completion.tsx";

const TYPING_PAUSE_MS = 250;

type Props = { filter: Filter; fault?: QueryFault };

export const SearchBox = ({ filter: { tag, q, order }, fault }: Props): ReactNode => {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(q);
  const [caret, setCaret] = useState<number>();
  const [isComposing, setComposing] = useState(false);
  const stopCompleting = () => setCaret(undefined);
  const completion = useTagCompletion({
    text,
    caret,
    onDismiss: stopCompleting,
    onPick: (before, after) => {
      stopCompleting();
      flushSync(() => setText(before + after));
      input.current?.setSelectionRange(before.length, before.length);
    },
  });

  // The text follows the URL when a link or the back button changes it. This happens while
  // rendering, because on a busy machine the old text would be searched for before an effect ran.
  const [lastQuery, setLastQuery] = useState(q);
  if (lastQuery !== q) {
    setLastQuery(q);
    if (text.trim() !== q) setText(q);
  }

  // Typing a search adds one history entry, which later keystrokes replace until Enter is pressed.
  const openHistoryEntry = useRef<string>(undefined);
  const search = () => {
    if (text.trim() === q) return;
    goTo({ tag, q: text.trim(), order }, { replace: openHistoryEntry.current === location.search });
    openHistoryEntry.current = location.search;
  };

  const isWaiting = isComposing || completion.isUnfinished;
  useEffect(() => {
    if (isWaiting) return undefined;
    const timer = setTimeout(search, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text, tag, q, order, isWaiting]);

  useKey("/", () => input.current?.focus());

  const onKeyDown = (event: KeyPress) => {
    if (event.nativeEvent.isComposing) return;
    if (completion.takeKey(event)) {
      event.preventDefault();
      event.stopPropagation();
    } else if (event.key === "Enter") {
      stopCompleting();
      search();
      openHistoryEntry.current = undefined;
    } else if (event.key === "Escape" || event.key === "ArrowDown") {
      // The browser's own Escape would empty the box.
      event.preventDefault();
      focusResults();
      if (event.key === "ArrowDown") stepFocus(1);
    } else if (/^(ArrowLeft|ArrowRight|Home|End)$/.test(event.key)) stopCompleting();
  };

  return (
    <search className="search">
      <Icon name="search" />
      <input
        {...completion.inputProps}
        ref={input}
        type="search"
        aria-label="Search"
        aria-keyshortcuts="/"
        aria-invalid={fault !== undefined}
        aria-describedby={fault && "query-fault"}
        placeholder="Words or #tags"
        autoCapitalize="none"
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setCaret(target.selectionStart ?? undefined);
        }}
        onKeyDown={onKeyDown}
        onBlur={stopCompleting}
        onCompositionStart={() => setComposing(true)}
        onCompositionEnd={() => setComposing(false)}
      />
      {completion.list}
      <SyntaxHelp />
      {fault && <FaultMarker query={q} fault={fault} />}
    </search>
  );
};
