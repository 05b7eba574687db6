import { useState } from "react";
import type { Filter } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import type { Drafts } from "./drafts.ts";

type Last = { items: Content[]; search?: string; gone: Content[] };

const newestFirst = (a: Content, b: Content) =>
  b.createdAt.localeCompare(a.createdAt) || b.id.localeCompare(a.id);

/**
 * The items, and those that a change elsewhere took away while they were being edited. These keep
 * their place, and so their editor its focus, until the edit ends or the filter changes.
 * `filter` is the one that found the items. Without it, none is kept.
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
  return kept.length === 0 ? items : [...items, ...kept].sort(newestFirst);
};
