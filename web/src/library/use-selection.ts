import { useState } from "react";
import { type Content, readAllMatches } from "../api/contents.ts";
import { useLoggedIn } from "../api/context.ts";
import { type Filter, parametersOf } from "../search/filter.ts";

/**
 * `ids` are the ticked contents or, with `isAll`, the unticked ones. `anchor` is the content
 * clicked last, where a Shift-click's range starts.
 */
type Picks = { isAll: boolean; ids: ReadonlySet<string>; anchor?: string };

const NOTHING: Picks = { isAll: false, ids: new Set() };

export type Selection = {
  count: number;
  total: number;
  /** Whether "Select all" was chosen, which includes the matches that the list hasn't fetched. */
  isAll: boolean;
  /** The selected contents that the list has fetched. */
  listed: Content[];
  has: (content: Content) => boolean;
  toggle: (index: number, extendsRange: boolean) => void;
  selectAll: () => void;
  clear: () => void;
  /** Returns all selected contents. After "Select all", it fetches them. */
  read: () => Promise<Content[]>;
};

/** Only matches of the filter count as selected, and a new filter starts afresh. */
export const useSelection = (filter: Filter, items: Content[], total: number): Selection => {
  const { api } = useLoggedIn();
  const [{ isAll, ids, anchor }, setPicks] = useState(NOTHING);
  const scope = JSON.stringify(filter);
  const [pickedIn, setPickedIn] = useState(scope);
  if (pickedIn !== scope || (isAll && total === 0)) {
    setPickedIn(scope);
    setPicks(NOTHING);
  }

  const has = ({ id }: Content) => ids.has(id) !== isAll;
  const marked = items.filter(({ id }) => ids.has(id));

  const toggle = (index: number, extendsRange: boolean) => {
    const id = items[index]?.id ?? "";
    const anchored = extendsRange ? items.findIndex((one) => one.id === anchor) : -1;
    const from = anchored < 0 ? index : anchored;
    const next = new Set(ids);
    for (const one of items.slice(Math.min(from, index), Math.max(from, index) + 1)) {
      if (ids.has(id)) next.delete(one.id);
      else next.add(one.id);
    }
    // Unticking every match ends "Select all", so that a content that arrives later isn't selected.
    setPicks(isAll && next.size >= total ? NOTHING : { isAll, ids: next, anchor: id });
  };

  return {
    count: isAll ? total - marked.length : marked.length,
    total,
    isAll,
    listed: isAll ? items.filter(has) : marked,
    has,
    toggle,
    selectAll: () => setPicks({ isAll: true, ids: new Set() }),
    clear: () => setPicks(NOTHING),
    read: async () =>
      isAll ? (await readAllMatches(api, parametersOf(filter))).filter(has) : marked,
  };
};
