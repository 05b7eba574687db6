import { type ReactNode, useEffect, useRef } from "react";

export const SyntaxHelp = (): ReactNode => {
  const details = useRef<HTMLDetailsElement>(null);

  useEffect(() => {
    const closeOnEscape = (event: KeyboardEvent) => {
      if (event.key !== "Escape" || !details.current?.open) return;
      details.current.open = false;
      // This Escape is spent: it must not also clear the search or cancel an edit.
      event.preventDefault();
      event.stopPropagation();
    };
    const closeOutside = (event: Event) => {
      const help = details.current;
      if (help && !event.composedPath().includes(help)) help.open = false;
    };
    addEventListener("keydown", closeOnEscape, true);
    addEventListener("pointerdown", closeOutside);
    return () => {
      removeEventListener("keydown", closeOnEscape, true);
      removeEventListener("pointerdown", closeOutside);
    };
  }, []);

  return (
    <details ref={details}>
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
  );
};
