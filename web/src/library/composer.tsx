import { type ReactNode, useEffect, useRef, useState } from "react";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { useWrite } from "../api/queries.ts";
import { ErrorText } from "../components/states.tsx";
import { useToast } from "../components/toasts.tsx";
import { usePlace } from "../location.ts";
import { DraftForm } from "./draft-form.tsx";
import { useStoredDrafts } from "./draft-store.ts";
import { blankDraft, type Draft, NEW, useDrafts } from "./drafts.ts";
import { saveDraft } from "./save-draft.ts";
import { useSaveError } from "./use-save-error.ts";

/**
 * The editor for one new content after another. It clears at once, and what was sent is kept apart
 * until the server has confirmed it.
 */
export const Composer = (): ReactNode => {
  const { api } = useLoggedIn();
  const { tag, q } = usePlace();
  const toast = useToast();
  const text = useRef<HTMLTextAreaElement>(null);
  const [error, setError] = useSaveError();
  const drafts = useDrafts();
  const draft = drafts.bySlot[NEW] ?? blankDraft();
  const sent = useStoredDrafts("sent");
  const [underWay, setUnderWay] = useState<string[]>([]);
  const write = useWrite(saveDraft);

  const isUntouched = draft.message === "" && !draft.hasOwnTags;
  const shown = isUntouched ? { ...draft, tags: tag } : draft;
  const hasRoom = useRef(false);
  useEffect(() => {
    hasRoom.current = isUntouched;
    return () => {
      hasRoom.current = false;
    };
  });

  const sayIfHidden = async (id: string) => {
    if (tag.length === 0 && q === "") return;
    const newest = await bodyOf(api.v1.contents.$get({ query: { tag, q, limit: "10" } })).catch(
      () => undefined,
    );
    if (!newest) toast({ text: "Added." });
    else if (!newest.items.some((one) => one.id === id))
      toast({ text: "Added, outside this filter." });
  };

  const takeBack = (note: Draft) => {
    drafts.set(NEW, note);
    sent.set(note.id, undefined);
    hasRoom.current = false;
  };

  const send = async (note: Draft) => {
    setError(undefined);
    setUnderWay((ids) => [...ids, note.id]);
    sent.set(note.id, note);
    try {
      const { id, remark } = await write.mutateAsync(note);
      sent.set(note.id, undefined);
      if (remark) toast({ text: remark });
      else void sayIfHidden(id);
    } catch (failure) {
      if (hasRoom.current) takeBack(note);
      if (failure instanceof Error) setError(failure);
    }
    setUnderWay((ids) => ids.filter((id) => id !== note.id));
  };

  return (
    <DraftForm
      label="New content"
      action="Add"
      draft={shown}
      textRef={text}
      onChange={(changed) => {
        setError(undefined);
        drafts.set(NEW, changed);
      }}
      onSave={() => {
        void send(shown);
        drafts.set(NEW, undefined);
        text.current?.focus();
      }}
    >
      <ErrorText error={error} />
      {Object.values(sent.bySlot).map((note) => (
        <div key={note.id} className="unconfirmed">
          <span>
            {underWay.includes(note.id) ? "Saving" : "Not saved yet"}: <bdi>{note.message}</bdi>
          </span>
          {!underWay.includes(note.id) && (
            <button type="button" onClick={() => send(note)}>
              Send again
            </button>
          )}
          {!underWay.includes(note.id) && isUntouched && (
            <button type="button" onClick={() => takeBack(note)}>
              Change
            </button>
          )}
        </div>
      ))}
    </DraftForm>
  );
};
