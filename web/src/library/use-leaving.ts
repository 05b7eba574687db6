import { useQueryClient } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import type { Content } from "../api/session.ts";
import { passFocusOn } from "./card-focus.ts";
import type { Found } from "./use-contents.ts";

/** Runs a write that takes these contents out of the list. */
export type Leave = (contents: Content[], write: () => Promise<void>) => Promise<void>;

/** Takes contents off the screen as their write starts. If it fails, they come back. */
export const useLeaving = ({ items, contents }: Found): { staying: Content[]; leave: Leave } => {
  const [leaving, setLeaving] = useState<Content[][]>([]);
  const queries = useQueryClient();

  const staying = useMemo(() => {
    const ids = new Set(leaving.flat().map(({ id }) => id));
    return items.filter(({ id }) => !ids.has(id));
  }, [items, leaving]);

  const leave: Leave = async (some, write) => {
    passFocusOn();
    setLeaving((all) => [...all, some]);
    try {
      await write();
      // The list still holds them until the read that follows a write has ended.
      if (queries.isFetching()) await contents.refetch({ cancelRefetch: false });
    } finally {
      setLeaving((all) => all.filter((other) => other !== some));
    }
  };
  return { staying, leave };
};
