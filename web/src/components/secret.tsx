import type { ReactNode } from "react";
import { CopyButton } from "./copy-button.tsx";
import { Field } from "./form.tsx";

/** Text to be copied, such as a secret that is shown once. */
export const Secret = (props: { label: string; value: string; autoFocus?: boolean }): ReactNode => (
  <div className="secret">
    <Field {...props} readOnly onFocus={({ target }) => target.select()} />
    <CopyButton text={props.value} />
  </div>
);
