import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import { FormDialog } from "../components/dialog.tsx";
import { Icon } from "../components/icon.tsx";
import { Popover } from "../components/popover.tsx";
import { useErrorToast } from "../components/toasts.tsx";
import { Usage } from "../components/usage.tsx";
import { allDrafts, discardDrafts } from "../editor/draft-store.ts";
import { isUnsaved } from "../editor/drafts.ts";
import { countOf } from "../format.ts";

/**
 * The menu with the rarer pages and "Log out". Logging out discards the drafts, so that the
 * browser's next user can't read them.
 */
export const Menu = ({ children }: { children: ReactNode }): ReactNode => {
  const { me, logOut } = useLoggedIn();
  const showError = useErrorToast();
  const [unsavedCount, setUnsavedCount] = useState(0);
  const leave = () => logOut().then(() => discardDrafts(me.id));

  const askOrLeave = () => {
    const unsaved = allDrafts(me.id).filter(isUnsaved).length;
    setUnsavedCount(unsaved);
    if (unsaved === 0) leave().catch(showError);
  };

  const label = (
    <>
      <bdi className="username wide-only">{me.username}</bdi>
      <Icon name="menu" />
    </>
  );
  return (
    <>
      <Popover className="menu" title={`Menu of ${me.username}`} label={label}>
        <p className="hint">
          Logged in as <bdi>{me.username}</bdi>
        </p>
        {children}
        <button type="button" onClick={askOrLeave}>
          Log out
        </button>
        <Usage />
      </Popover>
      {unsavedCount > 0 && (
        <FormDialog
          title={`Discard ${countOf(unsavedCount, "unsaved draft")}?`}
          action="Discard and log out"
          isDangerous
          onSubmit={leave}
          onClose={() => setUnsavedCount(0)}
        />
      )}
    </>
  );
};
