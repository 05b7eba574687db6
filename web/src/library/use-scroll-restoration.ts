import type { Virtualizer } from "@tanstack/react-virtual";
import { useEffect, useState } from "react";
import { tryStorage } from "../storage.ts";

/** Any of these events means that the user has moved on, so the old position is dropped. */
const INTERRUPTIONS = ["wheel", "pointerdown", "keydown", "popstate"];

const keyOfPlace = () => `row:${location.search}`;

/**
 * After a page load, scrolls back to the row that was at the top. The browser can't do that, since
 * the list is short at first. Returns that row's index while the list is too short, and then 0.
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
