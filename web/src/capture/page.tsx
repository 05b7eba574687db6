import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import { blankDraft, type Draft, useDrafts } from "../editor/drafts.ts";
import { Editor } from "../editor/editor.tsx";
import { ReadOnlyNotice } from "../editor/stranded-drafts.tsx";
import { CAPTURE_PATH, goTo } from "../location.ts";
import { capturedFrom } from "./captured.ts";
import { useCaptureSlot } from "./use-capture-slot.ts";

const leave = () => {
  if (location.pathname !== CAPTURE_PATH) return;
  // The bookmarklet asks for its tab to be closed. If the browser refuses, the library is shown.
  if (new URLSearchParams(location.search).has("auto_close")) window.close();
  goTo({}, { replace: true });
};

/** An editor filled from the URL. Any site can link here, so nothing is stored without a click. */
const CapturePage = (): ReactNode => {
  const { library } = useLoggedIn();
  const drafts = useDrafts();
  const [{ message, tags }] = useState(() => capturedFrom(location));
  const [fresh] = useState<Draft>(() => ({ ...blankDraft(), message, tags }));
  const slot = useCaptureSlot(message);
  const draft = { ...(drafts.bySlot[slot] ?? fresh), capturedMessage: message };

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
    </div>
  );
};

export default CapturePage;
