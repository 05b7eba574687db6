import { useEffect, useEffectEvent } from "react";

const FIELD = "input:not([type=checkbox]), textarea, select, [contenteditable]";

/** Registers a keyboard shortcut. It is off while a field has the focus or a dialog is open. */
export const useKey = (key: string, act: (event: KeyboardEvent) => void): void => {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== key || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
    if (event.target instanceof Element && event.target.matches(FIELD)) return;
    event.preventDefault();
    act(event);
  });
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
};
