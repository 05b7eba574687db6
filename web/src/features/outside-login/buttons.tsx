import type { ReactNode } from "react";
import type { Session } from "../../api/session.ts";
import { Failure } from "./failure.tsx";
import { useProviders } from "./providers.ts";

export const ProviderButtons = ({ session }: { session: Session }): ReactNode => (
  <>
    <Failure />
    {useProviders(session.api).map(({ id, label }) => (
      <button key={id} type="button" onClick={() => location.assign(`/v1/auth/${id}/start`)}>
        Continue with {label}
      </button>
    ))}
  </>
);
