import { type ReactNode, useEffect, useRef, useState } from "react";
import { useWrite } from "../api/queries.ts";
import { FormDialog } from "../components/dialog.tsx";
import { ErrorText } from "../components/states.tsx";
import { useToast } from "../components/toasts.tsx";
import { useContent } from "../library/use-content.ts";
import { ConflictChoice } from "./conflict-choice.tsx";
import { DraftForm } from "./draft-form.tsx";
import { type Draft, differsFrom, isUnsaved, useDrafts, versionOf } from "./drafts.ts";
import { EditorAlert } from "./editor-alert.tsx";
import { Conflict, type Saved, saveDraft } from "./save-draft.ts";
import { useTitleAfterSave } from "./use-titles.ts";

type Props = {
  slot: string;
  /** The slot's draft, or the initial draft while the slot is empty. */
  draft: Draft;
  takesFocus?: boolean;
  /** The toast to show after a save that has no remark of its own. */
  savedText?: string;
  /** Called once the draft has been saved or given up. */
  onClose?: () => void;
};

/** The editor for one content. It is read-only while saving, and closes when the save succeeds. */
export const Editor = ({ slot, draft, takesFocus, savedText, onClose }: Props): ReactNode => {
  const drafts = useDrafts();
  const toast = useToast();
  const text = useRef<HTMLTextAreaElement>(null);
  const [error, setError] = useState<Error>();
  const [isAsking, setAsking] = useState(false);
  const write = useWrite(saveDraft);
  const addTitle = useTitleAfterSave();
  const isEdit = draft.base !== undefined;
  const isDeleted = useContent(draft.id, isEdit).data === null && isEdit;

  useEffect(() => {
    if (!takesFocus) return;
    text.current?.focus();
    text.current?.setSelectionRange(text.current.value.length, text.current.value.length);
  }, [takesFocus]);

  const change = (changed: Draft) => {
    setError(undefined);
    drafts.set(slot, changed);
  };

  const close = () => {
    drafts.set(slot, undefined);
    onClose?.();
  };

  // Both handlers read the draft again, since another tab may have changed it during the save.
  const onSaved = (sent: Draft, { id, remark = savedText }: Saved) => {
    const latest = drafts.latest(slot);
    const base = versionOf(sent);
    if (latest && differsFrom(latest, base)) drafts.set(slot, { ...latest, id, base });
    else close();
    addTitle(id, sent);
    if (remark) toast({ text: remark });
  };
  const onFailure = (failure: Error) => {
    const latest = drafts.latest(slot);
    if (failure instanceof Conflict && latest) change({ ...latest, conflict: failure.theirs });
    else setError(failure);
  };

  const save = (sent: Draft) => {
    change(sent);
    write.mutateAsync(sent).then((saved) => onSaved(sent, saved), onFailure);
  };

  const cancel = () => {
    if (write.isPending) return;
    if (isUnsaved(draft)) setAsking(true);
    else close();
  };

  const editAction = isDeleted ? "Restore and save" : "Save";
  return (
    <>
      <DraftForm
        label={isEdit ? "Edit item" : "Unsaved item"}
        slot={slot}
        action={isEdit ? editAction : "Add"}
        draft={draft}
        textRef={text}
        isSaving={write.isPending}
        onChange={change}
        onSave={() => save(draft)}
        onCancel={cancel}
      >
        {isDeleted && (
          <EditorAlert>
            This was deleted elsewhere. Saving brings it back, with your changes.
          </EditorAlert>
        )}
        {draft.conflict && (
          <ConflictChoice
            draft={draft}
            theirs={draft.conflict}
            onChoose={(resolved) => {
              text.current?.focus();
              save(resolved);
            }}
          />
        )}
        <ErrorText error={error} />
      </DraftForm>
      {isAsking && (
        <FormDialog
          title="Discard what isn't saved?"
          action="Discard"
          isDangerous
          onSubmit={async () => close()}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
};
