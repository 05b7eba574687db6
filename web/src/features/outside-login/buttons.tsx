import type { ReactNode } from "react";
import { useLoginMethods } from "../../api/login-methods.ts";
import { leaveForProvider } from "./redirect.ts";

export const ProviderButtons = (): ReactNode =>
  useLoginMethods()?.providers.map(({ id, label }) => (
    <button key={id} type="button" onClick={() => leaveForProvider(id)}>
      Continue with {label}
    </button>
  ));
