import { brand, type Key, keyOf } from "#kit/domain";
import { withPlainLetters } from "./plain-letters.ts";

const decodeRun = (run: string): string => {
  try {
    // PostgreSQL's text can't hold a NUL.
    return decodeURIComponent(run).replaceAll("\0", " ");
  } catch {
    return run;
  }
};

/**
 * The form of a key that loose searches compare. It ignores accents, character width, the kind of
 * quote or space, and percent-encoding.
 */
export const loosened = (key: string): Key => {
  const decoded = key.replace(/(?:%[\da-f]{2})+/g, (run) => keyOf(decodeRun(run)));
  const plain = /^\p{ASCII}*$/u.test(decoded) ? decoded : withPlainLetters(decoded, keyOf);
  return brand(plain.replace(/\s{2,}|[^\S ]/g, " "));
};

const EMOJI_SELECTOR = "\uFE0F";

/**
 * A key together with those that look the same. Some keyboards add an invisible variation selector
 * to an emoji such as ❤, and others don't.
 */
export const spellingsOf = (key: Key): Key[] => {
  const bare = key.replaceAll(EMOJI_SELECTOR, "");
  const styled = bare.replace(
    /(?!\p{Emoji_Presentation})\p{Extended_Pictographic}/gu,
    `$&${EMOJI_SELECTOR}`,
  );
  const isEither = bare !== "" && (key === bare || key === styled);
  return isEither ? [...new Set([bare, styled])].map((text): Key => brand(text)) : [key];
};
