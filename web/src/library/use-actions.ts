import { ARCHIVED } from "../../../src/domain/links/reading-state.ts";
import type { Content } from "../api/contents.ts";
import { hasTag } from "../compare.ts";
import { useErrorToast } from "../components/toasts.tsx";
import { type Filter, hidesArchived } from "../search/filter.ts";
import type { Marking } from "./markings.ts";
import { useDelete } from "./use-delete.ts";
import type { HideDuring } from "./use-optimistic-removal.ts";
import { useRetag } from "./use-retag.ts";

/** The one-click actions on a content or a selection. Each reports its own result or error. */
export type Actions = {
  remove: (contents: Content[]) => void;
  mark: (contents: Content[], marking: Marking) => void;
};

const takesOutOf = (filter: Filter, { change: { addTags = [], removeTags = [] } }: Marking) =>
  removeTags.some((tag) => hasTag(filter.tag, tag)) ||
  (hasTag(addTags, ARCHIVED) && hidesArchived(filter));

export const useActions = (filter: Filter, hideDuring: HideDuring): Actions => {
  const deleteNow = useDelete();
  const retag = useRetag();
  const showError = useErrorToast();
  return {
    remove: (contents) => void hideDuring(contents, () => deleteNow(contents)),

    mark(contents, marking) {
      const isLeaving = takesOutOf(filter, marking);
      // A single row that stays in the list needs no toast, since its own button undoes the change.
      const report = isLeaving || contents.length > 1 ? marking.report : undefined;
      const write = () => retag({ contents, change: marking.change, report }).catch(showError);
      void (isLeaving ? hideDuring(contents, write) : write());
    },
  };
};
