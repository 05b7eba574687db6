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

/** The options of a `<select>`, from their labels by value. */
export const Options = ({ labels }: { labels: Record<string, string> }): ReactNode =>
  Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

export const Choice = ({
  label,
  options,
  ...select
}: ComponentProps<"select"> & { label: string; options: Record<string, string> }): ReactNode => (
  <label className="field">
    {label}
    <select {...select}>
      <Options labels={options} />
    </select>
  </label>
);

/** Returns the value of the submitted field with that name, or "" if the form has no such field. */
export type FieldReader = (name: string) => string;

export type FormProps = {
  action: string;
  isDangerous?: boolean;
  /** The form is cleared if this succeeds, and shows the error if it fails. */
  onSubmit: (field: FieldReader) => Promise<unknown>;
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
