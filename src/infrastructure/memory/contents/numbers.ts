import { UndoableMap } from "#kit/memory";
import type { ContentId } from "../../../domain/contents/content.ts";

/** The numbers of one library's contents. */
export type Numbers = {
  get: (id: ContentId) => number | undefined;
  /** Gives an id the next number, unless it has one. */
  give: (id: ContentId) => void;
  withdraw: (id: ContentId) => void;
};

export const createNumbers = (): Numbers => {
  const numbers = new UndoableMap<ContentId, number>();
  let last = 0;
  return {
    get: (id) => numbers.get(id),
    give(id) {
      if (numbers.has(id)) return;
      last += 1;
      numbers.set(id, last);
    },
    withdraw: (id) => void numbers.delete(id),
  };
};
