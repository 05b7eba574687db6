import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import { countOf } from "../format.ts";
import { allDrafts, discardDrafts } from "../library/draft-store.ts";
import { isUnsaved } from "../library/drafts.ts";
import "../styles/identity.css";
import { FormDialog } from "./dialog.tsx";
import { useToast } from "./toasts.tsx";

/** Who is logged in, and the way out. Drafts don't stay behind for the browser's next user. */
export const Identity = (): ReactNode => {
  const { me, logOut } = useLoggedIn();
  const toast = useToast();
  const [atStake, setAtStake] = useState(0);
  const leave = () => logOut().then(() => discardDrafts(me.id));

  const askOrLeave = () => {
    const unsaved = allDrafts(me.id).filter(isUnsaved).length;
    setAtStake(unsaved);
    if (unsaved === 0) leave().catch((error: Error) => toast({ text: error.message }));
  };

  return (
    <>
      <bdi className="username" title={`Logged in as ${me.username}`}>
        {me.username}
      </bdi>
      <button type="button" className="quiet" onClick={askOrLeave}>
        Log out
      </button>
      {atStake > 0 && (
        <FormDialog
          title={`Discard ${countOf(atStake, "unsaved draft")}?`}
          action="Discard and log out"
          isDangerous
          onSubmit={leave}
          onClose={() => setAtStake(0)}
        />
      )}
    </>
  );
};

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
