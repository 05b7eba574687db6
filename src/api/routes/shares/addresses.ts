import { addressesIn } from "../../../domain/links/addresses.ts";

/** A stretch of a note. It has an `href` if it is a web address. */
export type Piece = { text: string; href?: string };

export const piecesOf = (note: string): Piece[] => {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { index, address } of addressesIn(note)) {
    pieces.push({ text: note.slice(done, index) }, { text: address, href: new URL(address).href });
    done = index + address.length;
  }
  return [...pieces, { text: note.slice(done) }];
};
