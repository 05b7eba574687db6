import type { ReactNode } from "react";

// An editor that the user isn't working in must not move the page.
const revealIfEditing = (alert: HTMLElement | null) => {
  if (alert?.closest("form")?.matches(":focus-within")) alert.scrollIntoView({ block: "nearest" });
};

/**
 * An alert inside an editor. It scrolls into view, since a long text may push it off the screen.
 */
export const EditorAlert = ({ children }: { children: ReactNode }): ReactNode => (
  <p className="error" role="alert" ref={revealIfEditing}>
    {children}
  </p>
);
