import { type ReactNode, useState } from "react";

/** A notice above the page that stays until it is dismissed. */
export const Banner = ({ children }: { children: ReactNode }): ReactNode => {
  const [isDismissed, setDismissed] = useState(false);
  if (isDismissed) return null;
  return (
    <p className="notice banner" role="alert">
      <span>{children}</span>
      <button type="button" onClick={() => setDismissed(true)}>
        OK
      </button>
    </p>
  );
};
