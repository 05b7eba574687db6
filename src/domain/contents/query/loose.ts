import { brand, type Key, keyOf } from "#kit/domain";
import { withPlainLetters } from "./plain-letters.ts";

const decodeRun = (run: string): string => {
  try {
    // No text may hold a NUL.
    return decodeURIComponent(run).replaceAll("\0", " ");
  } catch {
    return run;
  }
};

/** A key without regard to accents, width, the kind of quote or space, or percent-encoding. */
export const loosened = (key: string): Key => {
  const decoded = key.replace(/(?:%[\da-f]{2})+/g, (run) => keyOf(decodeRun(run)));
  const plain = /^\p{ASCII}*$/u.test(decoded) ? decoded : withPlainLetters(decoded, keyOf);
  return brand(plain.replace(/\s{2,}|[^\S ]/g, " "));
};

const EMOJI_STYLE = "\uFE0F";

/** A key, and those that look the same: a keyboard may add an invisible mark to ❤, or not. */
export const spellingsOf = (key: Key): Key[] => {
  const bare = key.replaceAll(EMOJI_STYLE, "");
  const styled = bare.replace(
    /(?!\p{Emoji_Presentation})\p{Extended_Pictographic}/gu,
    `$&${EMOJI_STYLE}`,
  );
  const isEither = bare !== "" && (key === bare || key === styled);
  return isEither ? [...new Set([bare, styled])].map((text): Key => brand(text)) : [key];
};
