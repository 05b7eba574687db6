import type { KeyboardEvent, ReactNode, Ref } from "react";
import { useLoggedIn } from "../api/context.ts";
import { TagInput } from "../components/tag-input.tsx";
import "../styles/editor.css";
import { type Draft, withMessage } from "./drafts.ts";

type Props = {
  label: string;
  /** What the button that saves is called. */
  action: string;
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
  const { label, action, draft, textRef, isSaving = false } = props;
  const { onChange, onSave, onCancel, children } = props;
  const { library } = useLoggedIn();
  const canSave = draft.message.trim() !== "" && !isSaving && !draft.conflict;

  const onKeyDown = (event: KeyboardEvent<HTMLFormElement>) => {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
      event.currentTarget.requestSubmit();
    else if (event.key === "Escape" && onCancel) onCancel();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <form
      className="card editor"
      aria-label={label}
      aria-busy={isSaving}
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        if (canSave) onSave();
      }}
    >
      {!draft.base && (
        <small className="destination">
          New in <bdi>{library.name}</bdi>
        </small>
      )}
      <textarea
        ref={textRef}
        aria-label="Message"
        placeholder="Write a note, or paste a link"
        dir="auto"
        rows={2}
        readOnly={isSaving}
        value={draft.message}
        onChange={({ target }) => onChange(withMessage(draft, target.value))}
      />
      <div className="editor-foot">
        <TagInput
          label="Tags"
          value={draft}
          onChange={(entry) => isSaving || onChange({ ...draft, ...entry, hasOwnTags: true })}
        />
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
