import { useState } from "react";
import { tryStorage } from "../storage.ts";

const KEY = "tagger compact";

/** Whether the list gives each item one line. The browser remembers the choice. */
export const useCompact = (): [boolean, (isCompact: boolean) => void] => {
  const [isCompact, setCompact] = useState(
    () => tryStorage(() => localStorage.getItem(KEY)) === "true",
  );
  const choose = (choice: boolean) => {
    tryStorage(() => localStorage.setItem(KEY, String(choice)));
    setCompact(choice);
  };
  return [isCompact, choose];
};
