import { useQueryClient } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import type { Content } from "../api/session.ts";
import { batchesOf } from "./batches.ts";
import type { Found } from "./use-contents.ts";
import { useDelete } from "./use-delete.ts";

type Leaving = { staying: Content[]; remove: (contents: Content[]) => Promise<void> };

/** Takes contents off the screen as their deletion starts. If it fails, they come back. */
export const useLeaving = ({ items, contents }: Found): Leaving => {
  const [leaving, setLeaving] = useState<Content[][]>([]);
  const queries = useQueryClient();
  const deleteNow = useDelete();

  const staying = useMemo(() => {
    const ids = new Set(leaving.flat().map(({ id }) => id));
    return items.filter(({ id }) => !ids.has(id));
  }, [items, leaving]);

  const remove = async (some: Content[]) => {
    setLeaving((all) => [...all, some]);
    try {
      for (const batch of batchesOf(some)) await deleteNow(batch);
      // The list still holds them until the read that follows a write has ended.
      if (queries.isFetching()) await contents.refetch({ cancelRefetch: false });
    } finally {
      setLeaving((all) => all.filter((other) => other !== some));
    }
  };
  return { staying, remove };
};
