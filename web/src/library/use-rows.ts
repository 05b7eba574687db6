import { useState } from "react";
import type { Content } from "../api/contents.ts";
import type { Drafts } from "../editor/drafts.ts";
import type { Filter } from "../search/filter.ts";
import { comparisonFor } from "./order.ts";

type Last = { items: Content[]; search?: string; gone: Content[] };

/**
 * The rows to show: the items, plus any that left the list while the user was editing them. Those
 * keep their place, so that their editor keeps the focus, until the edit ends or the filter
 * changes. `filter` is the filter that found the items. Without it, no rows are kept.
 */
export const useRows = (
  items: Content[],
  filter: Filter | undefined,
  drafts: Drafts,
): Content[] => {
  const search = filter && JSON.stringify(filter);
  const isEdited = ({ id }: Content) => id in drafts.bySlot;
  const [last, setLast] = useState<Last>({ items, search, gone: [] });

  if (items !== last.items || search !== last.search) {
    const isSameList = search !== undefined && search === last.search;
    const edited = isSameList ? [...last.items, ...last.gone].filter(isEdited) : [];
    const gone = edited.filter(({ id }) => !items.some((item) => item.id === id));
    setLast({ items, search, gone });
  }

  const kept = last.gone.filter(isEdited);
  return filter && kept.length > 0 ? [...items, ...kept].sort(comparisonFor(filter.order)) : items;
};
