import type { ReactNode } from "react";
import { Field } from "./form.tsx";

/** Text to be copied, which selects itself. */
export const Secret = (props: { label: string; value: string; autoFocus?: boolean }): ReactNode => (
  <Field {...props} readOnly onFocus={({ target }) => target.select()} />
);
