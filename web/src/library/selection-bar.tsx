import { type ReactNode, useState } from "react";
import { bodyOf } from "../api/answer.ts";
import { useWrite } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import { FormDialog } from "../components/dialog.tsx";
import { type TagEntry, TagInput, tagsIn } from "../components/tag-input.tsx";
import { useToast } from "../components/toasts.tsx";
import { useKey } from "../components/use-key.ts";
import { countOf, formatNumber } from "../format.ts";
import { batchesOf } from "./batches.ts";
import { passFocusOn } from "./card-focus.ts";
import type { Selection } from "./use-selection.ts";

const NO_TAGS: TagEntry = { tags: [], typing: "" };

const RetagDialog = ({ selection, onClose }: { selection: Selection; onClose: () => void }) => {
  const [adding, setAdding] = useState(NO_TAGS);
  const [removing, setRemoving] = useState(NO_TAGS);
  const toast = useToast();
  const retag = useWrite(async (api) => {
    const changes = { addTags: tagsIn(adding), removeTags: tagsIn(removing) };
    let affected = 0;
    for (const ids of batchesOf((await selection.read()).map(({ id }) => id))) {
      affected += (await bodyOf(api.v1.contents.bulk.$post({ json: { ids, ...changes } })))
        .affected;
    }
    toast({ text: `Changed ${countOf(affected, "content")}.` });
  });
  return (
    <FormDialog
      title={`Tag ${countOf(selection.count, "content")}`}
      action="Apply"
      onSubmit={() => retag.mutateAsync()}
      onClose={onClose}
    >
      <div className="field adding">
        Tags to add
        <TagInput label="Tags to add" value={adding} onChange={setAdding} />
      </div>
      <div className="field removing">
        Tags to take off
        <TagInput label="Tags to take off" value={removing} onChange={setRemoving} />
      </div>
    </FormDialog>
  );
};

type Props = { selection: Selection; onDelete: (contents: Content[]) => void };

export const SelectionBar = ({ selection, onDelete }: Props): ReactNode => {
  const { count, total, isAll } = selection;
  const [dialog, setDialog] = useState<"retag" | "delete">();
  const close = () => setDialog(undefined);

  const clear = () => {
    if (document.activeElement?.closest(".selection")) passFocusOn();
    selection.clear();
  };
  const remove = async () => {
    onDelete(await selection.read());
    clear();
  };
  useKey("Escape", clear);

  return (
    <>
      {count > 0 && (
        <section className="card selection" aria-label="Selection">
          <div>
            <strong>{formatNumber(count)} selected</strong>
            {count < total && (
              <button type="button" className="quiet" onClick={selection.selectAll}>
                Select all {formatNumber(total)}
              </button>
            )}
            <button type="button" className="quiet" onClick={clear}>
              Clear
            </button>
          </div>
          <button type="button" onClick={() => setDialog("retag")}>
            Tag…
          </button>
          <button
            type="button"
            className="danger"
            onClick={isAll ? () => setDialog("delete") : remove}
          >
            Delete
          </button>
        </section>
      )}
      {dialog === "retag" && <RetagDialog selection={selection} onClose={close} />}
      {dialog === "delete" && (
        <FormDialog
          title={`Delete ${countOf(count, "content")}?`}
          action="Delete"
          isDangerous
          onSubmit={remove}
          onClose={close}
        >
          <p>This includes those that you haven't scrolled to.</p>
        </FormDialog>
      )}
    </>
  );
};
