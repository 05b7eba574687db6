// The web client and a share's page both render these trees, so this folder uses nothing of Node's.
import { addressesIn } from "../../domain/links/addresses.ts";
import { labelOf } from "../../domain/links/display.ts";

/** Text, or an HTML element. No name of an element or an attribute ever comes from a note. */
export type NoteNode =
  string | { tag: string; attributes: Record<string, string>; children: NoteNode[] };

/** A longer note is shown as plain text. */
export const MAX_NOTE_MARKDOWN = 20_000;

const MAX_LINKS = 2000;

const MARKDOWN_SYNTAX = /[*`]|~~|\]\(|(?<![\p{L}\p{N}])_|-\s?\||^ {0,3}(?:[-+>]|#+ |\d+[.)] )/mu;

/** Whether a note needs the parser at all. */
export const mayBeMarkdown = (text: string): boolean =>
  text.length <= MAX_NOTE_MARKDOWN && MARKDOWN_SYNTAX.test(text);

export const element = (
  tag: string,
  attributes: Record<string, string>,
  children: NoteNode[] = [],
): NoteNode => ({ tag, attributes, children });

export const linkTo = (href: string, children: NoteNode[]): NoteNode =>
  element("a", { href, title: href, target: "_blank", rel: "noreferrer nofollow ugc" }, children);

/** Makes links of the http and https addresses in a text, and of nothing else. */
export const linkified = (text: string): NoteNode[] => {
  const nodes: NoteNode[] = [];
  let done = 0;
  for (const { index, address } of addressesIn(text)) {
    nodes.push(text.slice(done, index), linkTo(address, [labelOf(address)]));
    done = index + address.length;
    if (nodes.length >= 2 * MAX_LINKS) break;
  }
  return [...nodes, text.slice(done)];
};

export const plainTree = (text: string): NoteNode[] => [
  element("p", { dir: "auto" }, linkified(text)),
];
