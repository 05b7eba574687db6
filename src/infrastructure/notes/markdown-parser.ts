import MarkdownIt, { type Token } from "markdown-it";
import { addressAtStart } from "../../domain/links/addresses.ts";

const MAX_NESTING = 20;
const MAX_INLINE_MARKERS = 2000;
const MAX_TOKENS = 4000;

// These rules would change or swallow what plain notes hold: indents, underlines, `[1]: …`,
// `&amp;`, `\\server` and line breaks. Raw HTML is off by default.
const parser = new MarkdownIt({ maxNesting: MAX_NESTING }).disable([
  "code",
  "lheading",
  "reference",
  "entity",
  "escape",
  "newline",
  "autolink",
]);

parser.validateLink = (url) => /^(https?:\/\/|mailto:)/i.test(url);

// This rule consumes a bare address in one piece, so that a `_` or `*` in it is not emphasis.
parser.inline.ruler.after("text", "address", (state, isSilent) => {
  if (isSilent || !state.src.startsWith("://", state.pos)) return false;
  const scheme = /https?$/i.exec(state.pending.slice(-5))?.[0];
  if (!scheme) return false;
  const address = addressAtStart(state.src.slice(state.pos - scheme.length, state.posMax));
  if (!address) return false;
  const rest = address.slice(scheme.length);
  state.pending += rest;
  state.pos += rest.length;
  return true;
});

export type MarkdownNode = { token: Token; children: MarkdownNode[] };

/** Turns the parser's flat list of tokens into a tree. Returns undefined if that is too deep. */
const nest = (tokens: Token[]): MarkdownNode[] | undefined => {
  const top: MarkdownNode[] = [];
  const open = [top];
  for (const token of tokens) {
    const node = { token, children: [] };
    if (token.nesting === -1) open.pop();
    else open.at(-1)?.push(node);
    if (token.nesting === 1) open.push(node.children);
    // At this depth the parser has dropped text, so the note is shown as plain text instead.
    if (open.length >= MAX_NESTING) return undefined;
  }
  return top;
};

/**
 * An upper bound on a note's table cells. The parser pads every row to its header's width, so a
 * short text can make very many.
 */
const maxCellsIn = (text: string): number => {
  const blocks = text.split(/\n[ \t\r]*\n/).map((block) => block.split(/[\r\n]/));
  const cellsOf = (lines: string[]) =>
    lines.length * Math.max(...lines.map((line) => line.split("|").length - 1));
  return blocks.reduce((sum, lines) => sum + cellsOf(lines), 0);
};

/** Returns undefined for a note that is too deep or too complex to render quickly and in full. */
export const parseMarkdown = (text: string): MarkdownNode[] | undefined => {
  if (text.split(/[*_[`]/, MAX_INLINE_MARKERS).length === MAX_INLINE_MARKERS) return undefined;
  if (maxCellsIn(text) > MAX_TOKENS) return undefined;
  const tokens = parser
    .parse(text, {})
    .flatMap((token) => (token.type === "inline" ? (token.children ?? []) : [token]));
  return tokens.length > MAX_TOKENS ? undefined : nest(tokens);
};
