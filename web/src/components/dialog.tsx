import { type ReactNode, useEffect, useId, useRef } from "react";
import { flushSync } from "react-dom";
import { Form, type FormProps } from "./form.tsx";

type DialogProps = {
  title: string;
  className?: string;
  /** Keeps Escape from closing a dialog whose content can't be shown again. */
  holdsSecret?: boolean;
  onClose: () => void;
};

/** A native modal dialog, which traps the focus and restores it on closing. */
export const Dialog = ({
  title,
  className,
  holdsSecret,
  onClose,
  children,
}: DialogProps & { children: (close: () => void) => ReactNode }): ReactNode => {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);

  const close = () => {
    // A slow form may finish after its dialog was cancelled.
    if (!dialog.current) return;
    dialog.current.close();
    // The browser's `close` event comes later, and by then `onClose` could close the next dialog.
    flushSync(onClose);
  };

  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      closedby={holdsSecret ? "none" : undefined}
      className={className}
      // Escape fires `cancel`. Preventing it covers browsers that don't know `closedby`.
      onCancel={(event) => (holdsSecret ? event.preventDefault() : close())}
      // A browser may also close a dialog without sending `cancel`.
      onClose={onClose}
    >
      <h2 id={titleId}>{title}</h2>
      {children(close)}
    </dialog>
  );
};

export const FormDialog = ({
  title,
  className,
  onClose,
  onSubmit,
  ...form
}: Omit<FormProps, "onCancel"> & DialogProps): ReactNode => (
  <Dialog title={title} className={className} onClose={onClose}>
    {(close) => (
      <Form {...form} onCancel={close} onSubmit={(field) => onSubmit(field).then(close)} />
    )}
  </Dialog>
);
