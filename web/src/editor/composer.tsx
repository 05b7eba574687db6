import { type ReactNode, useEffect, useRef, useState } from "react";
import { linkIn } from "../../../src/domain/links/link.ts";
import { ARCHIVED } from "../../../src/domain/links/reading-state.ts";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { useWrite } from "../api/queries.ts";
import { hasTag } from "../compare.ts";
import { ErrorText } from "../components/states.tsx";
import { tagsIn } from "../components/tag-entry.ts";
import { useToast } from "../components/toasts.tsx";
import { usePlace } from "../location.ts";
import { isFiltered, parametersOf } from "../search/filter.ts";
import { DraftForm } from "./draft-form.tsx";
import { useStoredDrafts } from "./draft-store.ts";
import { blankDraft, type Draft, NEW, useDrafts } from "./drafts.ts";
import { saveDraft } from "./save-draft.ts";
import { findSaved } from "./saved-link.tsx";
import { useTitleAfterSave } from "./use-titles.ts";

/**
 * The editor for new contents, above the list. It clears as soon as the user saves, so that they
 * can type the next one. The sent draft is stored separately until the server confirms it.
 */
export const Composer = (): ReactNode => {
  const { api } = useLoggedIn();
  const place = usePlace();
  const toast = useToast();
  const field = useRef<HTMLTextAreaElement>(null);
  const [error, setError] = useState<Error>();
  const drafts = useDrafts();
  const draft = drafts.bySlot[NEW] ?? blankDraft();
  const sent = useStoredDrafts("sent");
  const [sendingIds, setSendingIds] = useState<string[]>([]);
  const write = useWrite(saveDraft);
  const addTitle = useTitleAfterSave();

  const isUntouched = draft.message === "" && !draft.hasOwnTags;
  const shown = isUntouched ? { ...draft, tags: place.tag } : draft;
  // A failed draft returns to the editor only if the editor is still mounted and empty.
  const canTakeBack = useRef(false);
  useEffect(() => {
    canTakeBack.current = isUntouched;
    return () => {
      canTakeBack.current = false;
    };
  });

  /**
   * The toast to show after a save, if the list alone doesn't make the result clear. The link is
   * checked again, because the user may have saved before `SavedLink` could warn.
   */
  const remarkOn = async (id: string, note: Draft): Promise<string | undefined> => {
    const link = linkIn(note.message);
    if (link && (await findSaved(api, link, id))) {
      return "Added, though this link was saved before. You can merge the two under Duplicates.";
    }
    if (isFiltered(place) || hasTag(tagsIn(note), ARCHIVED)) {
      const query = { ...parametersOf(place), limit: "10" };
      const { items } = await bodyOf(api.v1.contents.$get({ query }));
      if (!items.some((one) => one.id === id)) return "Added, outside this filter.";
    }
    return place.order === "oldest" || place.order === "title" ? "Added." : undefined;
  };

  const takeBack = (note: Draft) => {
    drafts.set(NEW, note);
    sent.set(note.id, undefined);
    canTakeBack.current = false;
  };

  const send = async (note: Draft) => {
    setError(undefined);
    setSendingIds((ids) => [...ids, note.id]);
    sent.set(note.id, note);
    try {
      const { id, remark } = await write.mutateAsync(note);
      sent.set(note.id, undefined);
      addTitle(id, note);
      const text = remark ?? (await remarkOn(id, note).catch(() => "Added."));
      if (text) toast({ text });
    } catch (failure) {
      if (canTakeBack.current) takeBack(note);
      if (failure instanceof Error) setError(failure);
    }
    setSendingIds((ids) => ids.filter((id) => id !== note.id));
  };

  return (
    <DraftForm
      label="New item"
      slot={NEW}
      action="Add"
      draft={shown}
      textRef={field}
      onChange={(changed) => {
        setError(undefined);
        drafts.set(NEW, changed);
      }}
      onSave={() => {
        void send(shown);
        drafts.set(NEW, undefined);
        field.current?.focus();
      }}
    >
      <ErrorText error={error} />
      {Object.values(sent.bySlot).map((note) => (
        <div key={note.id} className="unconfirmed">
          <span>
            {sendingIds.includes(note.id) ? "Saving" : "Not saved yet"}: <bdi>{note.message}</bdi>
          </span>
          {!sendingIds.includes(note.id) && (
            <button type="button" onClick={() => send(note)}>
              Send again
            </button>
          )}
          {!sendingIds.includes(note.id) && isUntouched && (
            <button type="button" onClick={() => takeBack(note)}>
              Change
            </button>
          )}
        </div>
      ))}
    </DraftForm>
  );
};
