import { type ReactNode, useEffect, useId, useRef } from "react";
import { Form, type FormProps } from "./form.tsx";

type Frame = {
  title: string;
  className?: string;
  /** Escape doesn't close it, since it shows something that can't be shown again. */
  holdsSecret?: boolean;
  onClose: () => void;
};

/** The browser's own modal, which keeps the focus inside and gives it back. */
export const Dialog = ({
  title,
  holdsSecret,
  children,
  ...rest
}: Frame & { children: (close: () => void) => ReactNode }): ReactNode => {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      closedby={holdsSecret ? "none" : undefined}
      // For browsers that don't know `closedby`.
      onCancel={(event) => holdsSecret && event.preventDefault()}
      {...rest}
    >
      <h2 id={titleId}>{title}</h2>
      {children(() => dialog.current?.close())}
    </dialog>
  );
};

export const FormDialog = ({
  title,
  className,
  onClose,
  onSubmit,
  ...form
}: Omit<FormProps, "onCancel"> & Frame): ReactNode => (
  <Dialog title={title} className={className} onClose={onClose}>
    {(close) => (
      <Form {...form} onCancel={close} onSubmit={(field) => onSubmit(field).then(close)} />
    )}
  </Dialog>
);
