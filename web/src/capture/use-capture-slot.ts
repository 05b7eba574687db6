import { useLayoutEffect } from "react";
import { useLoggedIn } from "../api/context.ts";
import { draftsIn } from "../editor/draft-store.ts";
import { addAsNew, type Drafts, useDrafts } from "../editor/drafts.ts";

/** Outside the page, because the switcher replaces the page along with the library. */
let lastShown: { message: string; libraryId: string } | undefined;

const slotIn = ({ bySlot }: Drafts, message: string) =>
  Object.keys(bySlot).findLast((slot) => bySlot[slot]?.capturedMessage === message) ??
  `captured ${message}`;

/** The slot for the draft of a captured message. That draft goes along to another library. */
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
