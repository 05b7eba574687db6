import type { Virtualizer } from "@tanstack/react-virtual";
import { useEffect, useState } from "react";
import { tryStorage } from "../storage.ts";

const INTERRUPTIONS = ["wheel", "pointerdown", "keydown", "popstate"];

const keyOfPlace = () => `row:${location.search}`;

/**
 * Goes back, after a reload, to the row that was at the top. The browser can't, since the list is
 * short at first. Gives that row's index until the list has been read that far.
 */
export const useScrollRestoration = (
  list: Virtualizer<Window, Element>,
  isComplete: boolean,
): number => {
  const [row, setRow] = useState(() =>
    Number(tryStorage(() => sessionStorage.getItem(keyOfPlace())) ?? 0),
  );
  const { count } = list.options;

  useEffect(() => {
    tryStorage(() => sessionStorage.removeItem(keyOfPlace()));
    const remember = () =>
      tryStorage(() => sessionStorage.setItem(keyOfPlace(), `${list.range?.startIndex ?? 0}`));
    const giveUp = () => setRow(0);
    const stop = new AbortController();
    addEventListener("pagehide", remember, stop);
    for (const name of INTERRUPTIONS) addEventListener(name, giveUp, stop);
    return () => stop.abort();
  }, [list]);

  useEffect(() => {
    if (!row || (row >= count && !isComplete)) return;
    list.scrollToIndex(Math.min(row, count - 1), { align: "start" });
    setRow(0);
  }, [list, row, count, isComplete]);

  return row;
};
