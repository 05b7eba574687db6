import type { KeyboardEvent, ReactNode, Ref } from "react";
import type { TagEntry } from "../components/tag-entry.ts";
import { TagInput } from "../components/tag-input.tsx";
import { focusResults } from "../library/card-focus.ts";
import { type Draft, withMessage } from "./drafts.ts";
import { OfferedTags } from "./offered-tags.tsx";
import { SavedLink } from "./saved-link.tsx";
import { useTitleOnPaste } from "./use-titles.ts";

type Props = {
  label: string;
  /** The label of the save button. */
  action: string;
  slot: string;
  draft: Draft;
  textRef: Ref<HTMLTextAreaElement>;
  isSaving?: boolean;
  onChange: (draft: Draft) => void;
  onSave: () => void;
  onCancel?: () => void;
  children: ReactNode;
};

/** The fields, buttons and keys that every editor has. */
export const DraftForm = (props: Props): ReactNode => {
  const { label, action, slot, draft, textRef, isSaving = false } = props;
  const { onChange, onSave, onCancel, children } = props;
  const canSave = draft.message.trim() !== "" && !isSaving && !draft.conflict;
  const watchForPaste = useTitleOnPaste(draft, isSaving, onChange);

  const changeTags = (entry: Partial<TagEntry>) => {
    if (!isSaving) onChange({ ...draft, ...entry, hasOwnTags: true });
  };

  const onKeyDown = (event: KeyboardEvent<HTMLFormElement>) => {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
      event.currentTarget.requestSubmit();
    else if (event.key === "Escape") (onCancel ?? focusResults)();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <form
      className="card editor"
      aria-label={label}
      aria-busy={isSaving}
      data-empty={draft.message === "" && !onCancel}
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        if (canSave) onSave();
      }}
    >
      <textarea
        ref={textRef}
        aria-label="Note or link"
        placeholder="Paste a link, or write a note"
        dir="auto"
        rows={1}
        readOnly={isSaving}
        value={draft.message}
        onChange={({ target }) => {
          watchForPaste(target.value);
          onChange(withMessage(draft, target.value));
        }}
      />
      <TagInput label="Tags" value={draft} onChange={changeTags} />
      <OfferedTags draft={draft} onTake={(tags) => changeTags({ tags })} />
      <div className="editor-foot">
        {!draft.base && <SavedLink slot={slot} draft={draft} />}
        {onCancel && (
          <button type="button" aria-disabled={isSaving} title="Escape" onClick={onCancel}>
            Cancel
          </button>
        )}
        <button type="submit" className="primary" aria-disabled={!canSave} title="Ctrl+Enter">
          {isSaving ? "Saving…" : action}
        </button>
      </div>
      {children}
    </form>
  );
};
