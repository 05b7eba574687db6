import { type ReactNode, useEffect, useId, useRef } from "react";
import { Form, type FormProps } from "./form.tsx";

type Props = Omit<FormProps, "onCancel"> & { title: string; onClose: () => void };

/** A form in the browser's own modal, which keeps the focus inside and gives it back. */
export const FormDialog = ({ title, onClose, onSubmit, ...form }: Props): ReactNode => {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const close = () => dialog.current?.close();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <h2 id={titleId}>{title}</h2>
      <Form {...form} onCancel={close} onSubmit={(field) => onSubmit(field).then(close)} />
    </dialog>
  );
};
