import { bytesOf, type StoredContent } from "../../../domain/contents/content.ts";
import { checkLimit, LIMITS } from "./limits.ts";

/** Bounds the text of one answer, which no check of the document can know. */
export type Budget = {
  /** The `maxBytes` for the next read. A list that this cuts short is then refused by `hold`. */
  room: () => number;
  /** Charges what was read, whichever of its fields are asked for. */
  hold: (contents: StoredContent[]) => void;
  /** Charges what is sent, since aliases can repeat a text that was read once. */
  send: <T extends string | string[]>(text: T) => T;
};

export const createBudget = (): Budget => {
  let [held, sent] = [0, 0];
  return {
    room() {
      checkLimit("answerBytes", held);
      return LIMITS.answerBytes.most - held + 1;
    },
    hold(contents) {
      for (const { value } of contents) held += bytesOf(value);
      checkLimit("answerBytes", held);
    },
    send(text) {
      sent += Buffer.byteLength(JSON.stringify(text));
      checkLimit("answerBytes", sent);
      return text;
    },
  };
};
