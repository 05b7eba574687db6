import type { ReactNode } from "react";
import { useLoginMethods } from "../api/login-methods.ts";
import { Field } from "./form.tsx";

/** Asks for the user's password, unless the server has passwords turned off. */
export const CurrentPassword = (props: { label: string; autoFocus?: boolean }): ReactNode =>
  useLoginMethods()?.passwords && (
    <Field
      name="current"
      type="password"
      autoComplete="current-password"
      placeholder="Empty, if you have none"
      required={false}
      {...props}
    />
  );
