import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import type { Content } from "../api/session.ts";
import { formatDay } from "../format.ts";
import { blankDraft, type Draft, draftOf, useDrafts } from "../library/drafts.ts";
import { Editor } from "../library/editor.tsx";
import { ReadOnlyNotice } from "../library/stranded-drafts.tsx";
import { CAPTURE_PATH, goTo } from "../location.ts";
import { addToSaved } from "./add-to-saved.ts";
import { capturedFrom } from "./captured.ts";
import { useCaptureSlot } from "./use-capture-slot.ts";
import { useSaved } from "./use-saved.ts";

const leave = () => {
  if (location.pathname === CAPTURE_PATH) goTo({}, { replace: true });
};

/** An editor filled from the URL. Any site can link here, so nothing is stored without a click. */
export const CapturePage = (): ReactNode => {
  const { library } = useLoggedIn();
  const drafts = useDrafts();
  const [{ message, tags, link = "" }] = useState(() => capturedFrom(location));
  const [fresh] = useState<Draft>(() => ({ ...blankDraft(), message, tags }));
  const { data: saved, error } = useSaved(link);
  const slot = useCaptureSlot(message);
  const draft = { ...(drafts.bySlot[slot] ?? fresh), capturedMessage: message };

  const editInstead = (content: Content) => {
    const edit = drafts.bySlot[content.id] ?? draftOf(content);
    drafts.set(slot, undefined);
    drafts.set(content.id, addToSaved(edit, draft, link));
  };

  return (
    <div className="page">
      <h1>
        {draft.base ? "Edit the saved link in" : "Save to"} <bdi>{library.name}</bdi>
      </h1>
      {library.canWrite ? (
        <Editor
          key={slot}
          slot={slot}
          draft={draft}
          takesFocus
          savedText="Saved."
          onClose={leave}
        />
      ) : (
        <ReadOnlyNotice />
      )}
      {/* Below the editor, so that a late answer moves nothing under the pointer. */}
      <div role="status">
        {error && <p className="hint">Whether this link is already saved couldn't be checked.</p>}
        {saved && !draft.base && (
          <p className="notice">
            This link is already saved, since {formatDay(saved.createdAt)}.{" "}
            {library.canWrite && (
              <button type="button" onClick={() => editInstead(saved)}>
                Edit that one
              </button>
            )}
          </p>
        )}
      </div>
    </div>
  );
};
