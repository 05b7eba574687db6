import { type ReactNode, useState } from "react";
import { hasTag } from "../compare.ts";
import { FormDialog } from "../components/dialog.tsx";
import { type TagEntry, tagsIn } from "../components/tag-entry.ts";
import { TagInput } from "../components/tag-input.tsx";
import { countOf } from "../format.ts";
import { useRetag } from "./use-retag.ts";
import type { Selection } from "./use-selection.ts";

const NO_TAGS: TagEntry = { tags: [], typing: "" };

type Props = { selection: Selection; onClose: () => void };

export const RetagDialog = ({ selection, onClose }: Props): ReactNode => {
  const [adding, setAdding] = useState(NO_TAGS);
  const [removing, setRemoving] = useState(NO_TAGS);
  const retag = useRetag();
  const apply = async () => {
    const change = { addTags: tagsIn(adding), removeTags: tagsIn(removing) };
    const both = change.addTags.find((tag) => hasTag(change.removeTags, tag));
    if (both) throw new Error(`“${both}” can't be both added and taken off.`);
    const contents = await selection.read();
    await retag({ contents, change, report: (amount) => `Changed ${amount}.` });
  };
  return (
    <FormDialog
      title={`Tag ${countOf(selection.count, "item")}`}
      action="Apply"
      onSubmit={apply}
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
