// The web client uses this file to highlight what a loose search found, so it must import nothing.

/** For each plain form, the characters that stand for it and that Unicode doesn't decompose. */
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

// Matches the marks to remove. It leaves the vowel signs of Indic scripts and Thai, and the voicing
// marks of kana, because a word without them is another word.
const ACCENT =
  /(?![\u3099\u309A])(?=\p{M})[\p{sc=Inherited}\p{sc=Cyrillic}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}]|\u093C|\u09BC|\u0A3C/gu;
/** Soft hyphens, joiners, and the line that stretches an Arabic word. */
const SILENT = /[\p{Default_Ignorable_Code_Point}\u0640]/gu;

/** A text without accents, width or curly quotes, in the one letter case that `fold` gives. */
export const withPlainLetters = (text: string, fold: (text: string) => string): string => {
  const bare = text
    // Some people type ´ for an apostrophe, and NFKD would turn it into a space.
    .replaceAll("´", "'")
    // Normalising a run of marks takes quadratic time, and no language needs more than 30 in a row.
    .replace(/([\p{M}\uFF9E\uFF9F]{30})[\p{M}\uFF9E\uFF9F]+/gu, "$1")
    .normalize("NFKD")
    .replace(ACCENT, "")
    .replace(SILENT, "");
  return fold(bare).replace(HAS_PLAIN_FORM, (sign) => plainFormOf.get(sign) ?? sign);
};
