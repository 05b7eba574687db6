/** A stretch of a note. It has an `href` if it is a web address. */
export type Piece = { text: string; href?: string };

const ADDRESS = /(\bhttps?:\/\/[^\s<>"\p{C}]+)/iu;

/** Leaves out the punctuation and the brackets of the sentence around an address. */
const lengthOf = (candidate: string): number => {
  let [depth, length] = [0, 0];
  for (let index = 0; index < candidate.length; index++) {
    const character = candidate.charAt(index);
    if ("([".includes(character)) depth += 1;
    if (")]".includes(character) && --depth < 0) break;
    if (!".,;:!?'".includes(character)) length = index + 1;
  }
  return length;
};

export const piecesOf = (note: string): Piece[] =>
  note.split(ADDRESS).flatMap((part, index) => {
    const text = index % 2 === 1 ? part.slice(0, lengthOf(part)) : "";
    if (!URL.canParse(text)) return [{ text: part }];
    return [{ text, href: new URL(text).href }, { text: part.slice(text.length) }];
  });
