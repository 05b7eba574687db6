import { attributesAt, decoded, matchFrom } from "./element.ts";

const BLOCKS = "p|div|blockquote|pre|[uo]l|li|d[ldt]|h[1-6]|hr|table|tr|t[dh]|section|figure";
const INLINE = "a|b|i|u|s|em|strong|code|tt|kbd|span|font|mark|small|su[bp]|del|ins|cite|q|abbr";
const BLOCK = new RegExp(`^(?:${BLOCKS})$`);
const TAG = new RegExp(`<(/?)(${BLOCKS}|${INLINE}|thead|tbody|br|img)((?:\\s[^<>]*)?/?>)`, "gi");

/**
 * Turns a note's HTML into plain text, and keeps its addresses and line breaks. A tag counts as
 * markup only where it is used as markup: `list<int>`, `a<b` and "the <b> element" stay.
 */
const plainTextOf = (note: string): string => {
  if (!note.includes("<")) return decoded(note);
  const tags = [...note.matchAll(TAG)];
  const seen = new Set(tags.map(([, slash, name]) => `${slash}${name}`.toLowerCase()));
  const isPaired = (name: string) => seen.has(name) && seen.has(`/${name}`);
  const pieces: string[] = [];
  let [from, isLineStart, wantsBreak] = [0, true, false];
  let link: { href: string; firstPiece: number } | undefined;

  const add = (piece: string) => {
    if (piece === "" || (wantsBreak && /^[ \t]+$/.test(piece))) return;
    if (wantsBreak && !isLineStart && !/^[ \t]*[\r\n]/.test(piece)) pieces.push("\n");
    pieces.push(piece);
    wantsBreak = false;
    isLineStart = /[\r\n]/.test(piece.slice(piece.trimEnd().length));
  };
  const endLink = () => {
    if (link && !pieces.slice(link.firstPiece).join("").includes(link.href)) add(` (${link.href})`);
    link = undefined;
  };

  for (const { 0: tag, 1: slash, 2: spelt = "", 3: rest = "", index } of tags) {
    const name = spelt.toLowerCase();
    const attribute = (key: string) => decoded(attributesAt(rest, 0)?.attributes.get(key) ?? "");
    const end = index + tag.length;
    const standsAsWord =
      /\S $/.test(note.slice(Math.max(0, index - 2), index)) && note[end] === " ";
    const isMarkup =
      isPaired(name) ||
      name === "br" ||
      (name === "img" && attribute("src") !== "") ||
      (name === "li" && (isPaired("ul") || isPaired("ol"))) ||
      (/^(p|hr|d[dt])$/.test(name) && !standsAsWord);
    if (!isMarkup) continue;
    add(decoded(note.slice(from, index)));
    from = end;
    if (name === "br") add("\n");
    else if (name === "img") add(`${attribute("alt")} (${attribute("src")})`.trimStart());
    else if (BLOCK.test(name)) wantsBreak = true;
    else if (name === "a") {
      endLink();
      if (!slash) link = { href: attribute("href"), firstPiece: pieces.length };
    }
  }
  add(decoded(note.slice(from)));
  endLink();
  return pieces.join("");
};

const NOTE_START = /(?:\s|<\/dt>|<br\s*\/?>|<\/?(?:p|b|i|em|strong)>){0,1000}<dd\b[^<>]*>/iy;
const LIST_TAG = /<(\/?)(dl)\b[^<>]*>|<h3\b[^<>]*>[^<>]*<\/h3>\s*<dl\b/gi;
const STRUCTURE_FOLLOWS = /\s*(?:$|<(?:p|hr|h3|\/?d[dlt]|\/body|\/html)\b)/iy;

/**
 * Reads the `<DD>` that follows a link or a heading, if there is one. The note ends with its entry,
 * at the tag that closes its list, or at the start of a folder or of a folder's list.
 */
export const noteAt = (
  entry: string,
  from: number,
  owner: "link" | "folder",
): { note: string; end: number } => {
  const opening = matchFrom(NOTE_START, entry, from)?.[0];
  if (!opening) return { note: "", end: from };
  const start = from + opening.length;
  // A note may mention <dl> unescaped. A real list tag starts a line or is followed by more
  // structure. In another letter case than the file's own tags, it must do both.
  const spelling = entry.includes("<DT") || opening.includes("<DD") ? "DL" : "dl";
  let found = matchFrom(LIST_TAG, entry, start);
  for (; found; found = LIST_TAG.exec(entry)) {
    const [tag, slash, name] = found;
    // Without a name, the match is the heading of a folder that has no <DT>.
    if (!name) break;
    if (!slash && owner === "link") continue;
    const beginsLine = /[\r\n][ \t]*$/.test(
      entry.slice(Math.max(0, found.index - 80), found.index),
    );
    const endsEntry = matchFrom(STRUCTURE_FOLLOWS, entry, found.index + tag.length) !== null;
    if (name === spelling ? beginsLine || endsEntry : beginsLine && endsEntry) break;
  }
  const end = found?.index ?? entry.length;
  // Safari has no list around its last links, so their notes run into the end of the page.
  const note = entry.slice(start, end).replace(/(?:<\/body>\s*)?<\/html>\s*$/i, "");
  return { note: plainTextOf(note), end };
};
