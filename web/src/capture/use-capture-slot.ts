import { useLayoutEffect } from "react";
import { useLoggedIn } from "../api/context.ts";
import { draftsIn } from "../editor/draft-store.ts";
import { addAsNew, type Drafts, useDrafts } from "../editor/drafts.ts";

/** Kept outside React, because switching the library remounts the page. */
let lastShown: { message: string; libraryId: string } | undefined;

// The first release stored no `capturedMessage`, so the default slot keeps the name that it used.
const slotIn = ({ bySlot }: Drafts, message: string) =>
  Object.keys(bySlot).findLast((slot) => bySlot[slot]?.capturedMessage === message) ??
  `captured ${message}`;

/**
 * The slot that holds the draft of a captured message. When the user switches to another library,
 * the draft moves there.
 */
export const useCaptureSlot = (message: string): string => {
  const { me, library } = useLoggedIn();

  useLayoutEffect(() => {
    if (lastShown?.message === message && lastShown.libraryId !== library.id) {
      const left = draftsIn(me.id, lastShown.libraryId);
      const slot = slotIn(left, message);
      const draft = left.bySlot[slot];
      left.set(slot, undefined);
      if (draft) addAsNew(draftsIn(me.id, library.id), { ...draft, capturedMessage: message });
    }
    lastShown = { message, libraryId: library.id };
  }, [me.id, library.id, message]);

  return slotIn(useDrafts(), message);
};
