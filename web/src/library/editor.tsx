import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { bodyOf, isStatus } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { useWrite } from "../api/queries.ts";
import type { Api } from "../api/session.ts";
import { ErrorText } from "../components/states.tsx";
import { TagInput, tagsIn } from "../components/tag-input.tsx";
import type { Draft } from "./drafts.ts";

type Props = {
  draft: Draft;
  onChange: (draft: Draft) => void;
  /** Called once the draft has been saved or given up. */
  onDone: () => void;
  takesFocus?: boolean;
};

/** The version on the server. None if it was deleted meanwhile: saving then brings it back. */
const currentVersion = async (api: Api, id: string) => {
  try {
    const answer = api.v1.contents[":id"].$get({ param: { id }, header: {} });
    return { ...(await bodyOf(answer)), etag: (await answer).headers.get("ETag") ?? undefined };
  } catch (error) {
    if (isStatus(error, 404)) return undefined;
    throw error;
  }
};

export const Editor = ({ draft, onChange, onDone, takesFocus }: Props): ReactNode => {
  const { id, message, basedOn } = draft;
  const { library } = useLoggedIn();
  const isEdit = basedOn !== undefined;
  const text = useRef<HTMLTextAreaElement>(null);

  useEffect(() => {
    if (!takesFocus) return;
    text.current?.focus();
    text.current?.setSelectionRange(text.current.value.length, text.current.value.length);
  }, [takesFocus]);

  const save = useWrite(async (api) => {
    const current = isEdit ? await currentVersion(api, id) : undefined;
    if (current && current.updatedAt !== basedOn) {
      onChange({ ...draft, basedOn: current.updatedAt });
      throw new Error(
        `This was changed elsewhere, and now reads “${current.message.slice(0, 200)}”. Save again to replace that.`,
      );
    }
    await api.v1.contents[":id"].$put({
      param: { id },
      header: current?.etag ? { "If-Match": current.etag } : {},
      json: { message, tags: tagsIn(draft) },
    });
    onDone();
    if (!isEdit) text.current?.focus();
  });

  const canSave = message.trim() !== "" && !save.isPending;
  // What is typed while a save is under way would be cleared with it.
  const change = (changes: Partial<Draft>) => save.isPending || onChange({ ...draft, ...changes });

  const onKeyDown = (event: KeyboardEvent<HTMLFormElement>) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
      event.currentTarget.requestSubmit();
  };

  return (
    <form
      className="card editor"
      aria-label={isEdit ? "Edit content" : "New content"}
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        if (canSave) save.mutate();
      }}
    >
      {!isEdit && (
        <small className="destination">
          New in <bdi>{library.name}</bdi>
        </small>
      )}
      <textarea
        ref={text}
        aria-label="Message"
        placeholder="Write a note, or paste a link"
        dir="auto"
        rows={2}
        value={message}
        onChange={({ target }) => change({ message: target.value })}
      />
      <div className="editor-foot">
        <TagInput label="Tags" value={draft} onChange={change} />
        {isEdit && (
          <button type="button" onClick={onDone}>
            Cancel
          </button>
        )}
        <button type="submit" className="primary" aria-disabled={!canSave} title="Ctrl+Enter">
          {isEdit ? "Save" : "Add"}
        </button>
      </div>
      <ErrorText error={save.error} />
    </form>
  );
};
