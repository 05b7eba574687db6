import { brand, type Key, keyOf } from "#kit/domain";

/** Letters and signs that Unicode doesn't take apart, by what is typed for them. */
const PLAIN_FORMS = {
  "'": "‘’‚‛‹›′ʹʻʼ׳",
  '"': "“”„‟«»״",
  "-": "‐‒–—―−",
  ae: "æ",
  oe: "œ",
  th: "þ",
  b: "ƀɓ",
  d: "đðɗ",
  g: "ǥ",
  h: "ħ",
  i: "ıɨ",
  k: "ƙ",
  l: "ł",
  n: "ŋ",
  o: "ø",
  t: "ŧ",
  u: "ʉ",
  z: "ƶ",
  г: "ґ",
  // Arabic and Persian keyboards give different code points for the same two letters.
  ي: "ىی",
  ك: "ک",
};

const plainFormOf = new Map(
  Object.entries(PLAIN_FORMS).flatMap(([plain, signs]) => [...signs].map((sign) => [sign, plain])),
);
const HAS_PLAIN_FORM = new RegExp(`[${[...plainFormOf.keys()].join("")}]`, "gu");

// Vowel signs in Indic scripts and Thai, and the voicing marks of kana, make other words, and stay.
const ACCENT =
  /(?![\u3099\u309A])(?=\p{M})[\p{sc=Inherited}\p{sc=Cyrillic}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}]|\u093C|\u09BC|\u0A3C/gu;
/** Soft hyphens, joiners, and the line that stretches an Arabic word. */
const SILENT = /[\p{Default_Ignorable_Code_Point}\u0640]/gu;

const decodeRun = (run: string): string => {
  try {
    // No text may hold a NUL.
    return decodeURIComponent(run).replaceAll("\0", " ");
  } catch {
    return run;
  }
};

const withPlainLetters = (text: string): string => {
  const bare = text
    // Taken apart, the acute that some type for an apostrophe would be a space.
    .replaceAll("´", "'")
    // Sorting a run of marks takes time by the square of its length, and no language has so many.
    .replace(/([\p{M}\uFF9E\uFF9F]{30})[\p{M}\uFF9E\uFF9F]+/gu, "$1")
    .normalize("NFKD")
    .replace(ACCENT, "")
    .replace(SILENT, "");
  return keyOf(bare).replace(HAS_PLAIN_FORM, (sign) => plainFormOf.get(sign) ?? sign);
};

/** A key without regard to accents, width, the kind of quote or space, or percent-encoding. */
export const loosened = (key: string): Key => {
  const decoded = key.replace(/(?:%[\da-f]{2})+/g, (run) => keyOf(decodeRun(run)));
  const plain = /^\p{ASCII}*$/u.test(decoded) ? decoded : withPlainLetters(decoded);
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
