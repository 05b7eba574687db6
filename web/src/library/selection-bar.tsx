import { type ReactNode, useState } from "react";
import { bodyOf } from "../api/answer.ts";
import { useWrite } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import { FormDialog } from "../components/dialog.tsx";
import { type TagEntry, TagInput, tagsIn } from "../components/tag-input.tsx";
import { useToast } from "../components/toasts.tsx";
import { countOf, formatNumber } from "../format.ts";

/** The ids of more would not fit in a request. */
const MAX_SELECTED = 20_000;

const NO_TAGS: TagEntry = { tags: [], typing: "" };

const RetagDialog = ({ selected, onClose }: { selected: Content[]; onClose: () => void }) => {
  const [adding, setAdding] = useState(NO_TAGS);
  const [removing, setRemoving] = useState(NO_TAGS);
  const toast = useToast();
  const retag = useWrite(async (api) => {
    const ids = selected.map(({ id }) => id);
    const json = { ids, addTags: tagsIn(adding), removeTags: tagsIn(removing) };
    const { affected } = await bodyOf(api.v1.contents.bulk.$post({ json }));
    toast({ text: `Changed ${countOf(affected, "content")}.` });
  });
  return (
    <FormDialog
      title={`Tag ${countOf(selected.length, "content")}`}
      action="Apply"
      onSubmit={() => retag.mutateAsync()}
      onClose={onClose}
    >
      <div className="field">
        Tags to add
        <TagInput label="Tags to add" value={adding} onChange={setAdding} />
      </div>
      <div className="field">
        Tags to take off
        <TagInput label="Tags to take off" value={removing} onChange={setRemoving} />
      </div>
    </FormDialog>
  );
};

type Props = {
  selected: Content[];
  loaded: Content[];
  onSelect: (contents: Content[]) => void;
  onDelete: () => void;
};

export const SelectionBar = ({ selected, loaded, onSelect, onDelete }: Props): ReactNode => {
  const [isRetagging, setRetagging] = useState(false);
  const selectable = loaded.slice(0, MAX_SELECTED);
  return (
    <>
      {selected.length > 0 && (
        <section className="card selection" aria-label="Selection">
          <div>
            <strong>{formatNumber(selected.length)} selected</strong>
            {selected.length < selectable.length && (
              <button type="button" className="quiet" onClick={() => onSelect(selectable)}>
                Select {formatNumber(selectable.length)}
              </button>
            )}
            <button type="button" className="quiet" onClick={() => onSelect([])}>
              Clear
            </button>
          </div>
          <button type="button" onClick={() => setRetagging(true)}>
            Tag…
          </button>
          <button type="button" className="danger" onClick={onDelete}>
            Delete
          </button>
        </section>
      )}
      {isRetagging && <RetagDialog selected={selected} onClose={() => setRetagging(false)} />}
    </>
  );
};
