import { useQueryClient } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import type { Content } from "../api/contents.ts";
import { passFocusOn } from "./card-focus.ts";
import type { Found } from "./use-results.ts";

/** Hides the contents while a write runs that removes them from the list. */
export type HideDuring = (contents: Content[], write: () => Promise<void>) => Promise<void>;

/** Hides contents as soon as their removal starts. If the removal fails, they reappear. */
export const useOptimisticRemoval = ({
  items,
  contents,
}: Found): { visible: Content[]; hideDuring: HideDuring } => {
  const [hidden, setHidden] = useState<Content[][]>([]);
  const queries = useQueryClient();

  const visible = useMemo(() => {
    const ids = new Set(hidden.flat().map(({ id }) => id));
    return items.filter(({ id }) => !ids.has(id));
  }, [items, hidden]);

  const hideDuring: HideDuring = async (some, write) => {
    passFocusOn();
    setHidden((all) => [...all, some]);
    try {
      await write();
      // The cached list holds the contents until the refetch after the write has finished.
      if (queries.isFetching()) await contents.refetch({ cancelRefetch: false });
    } finally {
      setHidden((all) => all.filter((other) => other !== some));
    }
  };
  return { visible, hideDuring };
};
