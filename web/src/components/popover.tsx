import { type ReactNode, useEffect, useRef } from "react";

type Props = {
  className: string;
  /**
   * The content of the control that opens the popover. `title` is that control's accessible name.
   */
  label: ReactNode;
  title: string;
  onOpen?: () => void;
  children: ReactNode;
};

/** Closes on Escape, on a click outside it, and once a link or a button in it is used. */
export const Popover = ({ className, label, title, onOpen, children }: Props): ReactNode => {
  const details = useRef<HTMLDetailsElement>(null);

  useEffect(() => {
    const close = (popover: HTMLDetailsElement) => {
      if (popover.contains(document.activeElement)) popover.querySelector("summary")?.focus();
      popover.open = false;
    };
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key !== "Escape" || !details.current?.open) return;
      close(details.current);
      // The same key press must not also leave the search or cancel an edit.
      event.preventDefault();
      event.stopPropagation();
    };
    const onClick = ({ target }: MouseEvent) => {
      const popover = details.current;
      if (!popover?.open || !(target instanceof Element)) return;
      if (!popover.contains(target) || target.closest("a, button")) close(popover);
    };
    const stop = new AbortController();
    addEventListener("keydown", onKeyDown, { signal: stop.signal, capture: true });
    addEventListener("click", onClick, { signal: stop.signal, capture: true });
    return () => stop.abort();
  }, []);

  return (
    <details
      ref={details}
      className={`popover ${className}`}
      onToggle={({ currentTarget }) => currentTarget.open && onOpen?.()}
    >
      <summary title={title} aria-label={title}>
        {label}
      </summary>
      <div className="card">{children}</div>
    </details>
  );
};
