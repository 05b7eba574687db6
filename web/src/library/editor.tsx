import { type ReactNode, useEffect, useRef, useState } from "react";
import { useWrite } from "../api/queries.ts";
import { FormDialog } from "../components/dialog.tsx";
import { ErrorText } from "../components/states.tsx";
import { Composer } from "./composer.tsx";
import { DraftForm } from "./draft-form.tsx";
import { type Draft, isUnsaved } from "./drafts.ts";
import { Conflict, saveDraft } from "./save-draft.ts";
import { useSaveError } from "./use-save-error.ts";

type Props = {
  draft: Draft;
  onChange: (draft: Draft) => void;
  /** Called once the draft has been saved or given up. */
  onDone: () => void;
  onSaved?: () => void;
  takesFocus?: boolean;
};

/** Is read-only while it saves, and closes when that has worked. */
const SingleEditor = ({ draft, onChange, onDone, onSaved, takesFocus }: Props) => {
  const text = useRef<HTMLTextAreaElement>(null);
  const [error, setError] = useSaveError();
  const [isAsking, setAsking] = useState(false);
  const write = useWrite(saveDraft);

  useEffect(() => {
    if (!takesFocus) return;
    text.current?.focus();
    text.current?.setSelectionRange(text.current.value.length, text.current.value.length);
  }, [takesFocus]);

  const save = () => {
    setError(undefined);
    write.mutateAsync(draft).then(
      () => {
        onDone();
        onSaved?.();
      },
      (failure: Error) => {
        if (failure instanceof Conflict) onChange(failure.rebased);
        setError(failure);
      },
    );
  };

  const change = (changed: Draft) => {
    // A conflict stays in sight, since the next save replaces the text that it quotes.
    if (!(error instanceof Conflict)) setError(undefined);
    onChange(changed);
  };

  const cancel = () => {
    if (write.isPending) return;
    if (isUnsaved(draft)) setAsking(true);
    else onDone();
  };

  return (
    <>
      <DraftForm
        label={draft.base ? "Edit content" : "Captured content"}
        draft={draft}
        textRef={text}
        isSaving={write.isPending}
        onChange={change}
        onSave={save}
        onCancel={cancel}
      >
        <ErrorText error={error} />
      </DraftForm>
      {isAsking && (
        <FormDialog
          title="Discard what isn't saved?"
          action="Discard"
          isDangerous
          onSubmit={async () => onDone()}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
};

export const Editor = (props: Props): ReactNode =>
  props.draft.base || props.draft.isCaptured ? (
    <SingleEditor {...props} />
  ) : (
    <Composer {...props} />
  );
