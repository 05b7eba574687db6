import type { ReactNode } from "react";

// An editor that the user isn't working in must not move the page.
const revealIfEditing = (alert: HTMLElement | null) => {
  if (alert?.closest("form")?.matches(":focus-within")) alert.scrollIntoView({ block: "nearest" });
};

/** News about the content that is being edited. It scrolls into view below a long text. */
export const EditorAlert = ({ children }: { children: ReactNode }): ReactNode => (
  <p className="error" role="alert" ref={revealIfEditing}>
    {children}
  </p>
);
