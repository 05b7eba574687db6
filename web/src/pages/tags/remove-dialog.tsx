import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { readAllMatches, undoRetagging } from "../../api/contents.ts";
import { useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { useToast } from "../../components/toasts.tsx";
import { countOf } from "../../format.ts";
import type { TagNode } from "../../sidebar/tag-tree.ts";
import { usePublishing } from "./use-publishing.tsx";

/**
 * An undo needs every item with the tag to be fetched first, so it is offered only up to this many.
 */
const MOST_UNDONE = 10_000;

type Props = { tag: TagNode; onClose: () => void };

export const RemoveDialog = ({ tag: { name, count = 0, children }, onClose }: Props): ReactNode => {
  const toast = useToast();
  const from = name.trim();
  const { send, note } = usePublishing([{ from }]);
  const canUndo = count <= MOST_UNDONE;

  const remove = useWrite(async (api) => {
    const before = canUndo ? await readAllMatches(api, { tag: [from] }) : undefined;
    const { affected } = await send({ from }, (publish) =>
      bodyOf(api.v1.tags.$delete({ query: { name: from, publish: publish ? "true" : undefined } })),
    );
    toast({
      text: `Took “${name}” off ${countOf(affected, "item")}.`,
      undo: before && (() => undoRetagging(api, before, { removeTags: [from] })),
    });
  });

  return (
    <FormDialog
      title={`Remove “${name}”?`}
      action="Remove"
      isDangerous
      onSubmit={() => remove.mutateAsync()}
      onClose={onClose}
    >
      <p>
        The tag comes off {countOf(count, "item")}. The items themselves stay
        {children.length > 0 && ", and so do the tags under it"}.{" "}
        {canUndo ? "You can undo this only right afterwards." : "This can't be undone."}
      </p>
      {note}
    </FormDialog>
  );
};
