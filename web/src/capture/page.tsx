import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import type { Content } from "../api/session.ts";
import { withTags } from "../components/tag-entry.ts";
import { useToast } from "../components/toasts.tsx";
import { formatDay } from "../format.ts";
import { blankDraft, type Draft, draftOf, useDrafts } from "../library/drafts.ts";
import { Editor } from "../library/editor.tsx";
import { CAPTURE_PATH, goTo } from "../location.ts";
import { capturedFrom } from "./captured.ts";
import { useSaved } from "./use-saved.ts";

/** An editor filled from the URL. Any site can link here, so nothing is stored without a click. */
export const CapturePage = (): ReactNode => {
  const { library } = useLoggedIn();
  const toast = useToast();
  const drafts = useDrafts();
  const [{ message, text, tags, link }] = useState(() => capturedFrom(location));
  const [fresh] = useState<Draft>(() => ({ ...blankDraft(), message, tags, isCaptured: true }));
  const [editedId, setEditedId] = useState<string>();
  const { data: saved, error } = useSaved(link);
  const slot = editedId ?? `captured ${message}`;

  const editInstead = (content: Content) => {
    const draft = drafts.bySlot[content.id] ?? draftOf(content);
    const addsText = text !== link && !draft.message.includes(text);
    drafts.set(content.id, {
      ...draft,
      message: addsText ? `${draft.message}\n\n${text}` : draft.message,
      tags: withTags(draft.tags, (drafts.bySlot[slot] ?? fresh).tags),
    });
    setEditedId(content.id);
  };

  const leave = () => {
    drafts.set(slot, undefined);
    if (location.pathname === CAPTURE_PATH) goTo({}, { replace: true });
  };

  return (
    <div className="page">
      <h1>{editedId ? "Edit the saved link" : "Save to your library"}</h1>
      {library.canWrite ? (
        <Editor
          key={slot}
          draft={drafts.bySlot[slot] ?? fresh}
          takesFocus
          onChange={(draft) => drafts.set(slot, draft)}
          onDone={leave}
          onSaved={() => toast({ text: "Saved." })}
        />
      ) : (
        <p className="notice">You can read this library, but not change it.</p>
      )}
      {/* Below the editor, so that a late answer moves nothing under the pointer. */}
      <div role="status">
        {error && <p className="hint">Whether this link is already saved couldn't be checked.</p>}
        {saved && !editedId && saved.id !== fresh.id && (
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
