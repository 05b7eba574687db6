import { type ComponentProps, type ReactNode, useState } from "react";
import { ErrorText } from "./states.tsx";

export const Field = ({
  label,
  ...input
}: ComponentProps<"input"> & { label: string }): ReactNode => (
  <label className="field">
    {label}
    <input required {...input} />
  </label>
);

export const Choice = ({
  label,
  options,
  ...select
}: ComponentProps<"select"> & { label: string; options: Record<string, string> }): ReactNode => (
  <label className="field">
    {label}
    <select {...select}>
      {Object.entries(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  </label>
);

export type FormProps = {
  action: string;
  isDangerous?: boolean;
  /** Gets the value of each named field. The form is cleared only if it succeeds. */
  onSubmit: (field: (name: string) => string) => Promise<unknown>;
  onCancel?: () => void;
  children?: ReactNode;
};

export const Form = ({
  action,
  isDangerous,
  onSubmit,
  onCancel,
  children,
}: FormProps): ReactNode => {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<Error>();

  const submit = async (form: HTMLFormElement) => {
    if (isBusy) return;
    const values = new FormData(form);
    setBusy(true);
    setError(undefined);
    await onSubmit((name) => String(values.get(name) ?? "")).then(() => form.reset(), setError);
    setBusy(false);
  };

  return (
    <form
      className="form"
      onSubmit={(event) => {
        event.preventDefault();
        void submit(event.currentTarget);
      }}
    >
      {children}
      <ErrorText error={error} />
      <div className="buttons">
        {onCancel && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        <button type="submit" className={isDangerous ? "danger" : "primary"} aria-disabled={isBusy}>
          {action}
        </button>
      </div>
    </form>
  );
};
