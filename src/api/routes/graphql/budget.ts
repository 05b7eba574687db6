import { bytesOf, type StoredContent } from "../../../domain/contents/content.ts";
import { checkLimit, LIMITS } from "./limits.ts";

/**
 * Limits the bytes of text in one answer. `checkCost` can't, since that size depends on the data.
 */
export type Budget = {
  /**
   * The bound for the next read: one byte more than is left, so that `chargeRead` refuses a list
   * that the bound has cut short.
   */
  maxBytes: () => number;
  /** Counts contents that were read from storage, whichever of their fields the query selects. */
  chargeRead: (contents: StoredContent[]) => void;
  /** Counts a text each time it is sent, since aliases can repeat a text that was read once. */
  chargeSent: <T extends string | string[]>(text: T) => T;
};

export const createBudget = (): Budget => {
  let [read, sent] = [0, 0];
  return {
    maxBytes() {
      checkLimit("answerBytes", read);
      return LIMITS.answerBytes.most - read + 1;
    },
    chargeRead(contents) {
      for (const { value } of contents) read += bytesOf(value);
      checkLimit("answerBytes", read);
    },
    chargeSent(text) {
      sent += Buffer.byteLength(JSON.stringify(text));
      checkLimit("answerBytes", sent);
      return text;
    },
  };
};
