import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../api/context.ts";

/** Stays until it is dismissed, since the tab may be out of sight when its user changes. */
export const OtherUserNotice = (): ReactNode => {
  const { me, state } = useLoggedIn();
  const [isDismissed, setDismissed] = useState(false);
  const now = state();
  if (isDismissed || now.status !== "in" || !now.replaced) return null;
  return (
    <p className="notice other-user" role="alert">
      <span>
        You are now logged in as <bdi>{me.username}</bdi>, through another tab. Any drafts of{" "}
        <bdi>{now.replaced.username}</bdi> are kept for their next login.
      </span>
      <button type="button" onClick={() => setDismissed(true)}>
        OK
      </button>
    </p>
  );
};
