import { escapeUTF8 as escaped } from "entities/escape";
import { html, raw } from "hono/html";
import type { StoredContent } from "../../../domain/contents/content.ts";
import { type BookmarkDisplay, bookmarkDisplayOf } from "../../../domain/links/display.ts";
import { markdownTree } from "../../../infrastructure/notes/markdown.ts";
import {
  linkTo,
  mayBeMarkdown,
  type NoteNode,
  plainTree,
} from "../../../infrastructure/notes/tree.ts";

export type Html = ReturnType<typeof html>;

/** A note that is short enough to show unfolded. The page has no script that could measure it. */
const SHORT_NOTE = /^[^\n]{0,240}(\n[^\n]{0,120})?$/;

/**
 * Parsing Markdown blocks other requests, so a page parses only this many characters. Its other
 * notes are shown as plain text.
 */
const MAX_MARKDOWN_LENGTH = 100_000;

const htmlOf = (node: NoteNode): string => {
  if (typeof node === "string") return escaped(node);
  const { tag, attributes, children } = node;
  if (tag === "hr") return "<hr>";
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(value)}"`);
  return `<${tag}${pairs.join("")}>${children.map(htmlOf).join("")}</${tag}>`;
};

type Parse = (text: string) => NoteNode[];

const noteOf = (text: string, parse: Parse) =>
  html`<div class="prose">${raw(parse(text).map(htmlOf).join(""))}</div>`;

const bookmarkOf = ({ title, href, site, note }: BookmarkDisplay, parse: Parse) => {
  const heading = html`<p class="bookmark" dir="auto">
<span class="title">${raw(htmlOf(href ? linkTo(href, [title]) : title))}</span>
${site !== title && html`<bdi class="site">${site}</bdi>`}
</p>`;
  if (note === "") return heading;
  if (SHORT_NOTE.test(note)) return html`${heading}${noteOf(note, parse)}`;
  return html`${heading}<details><summary>Note</summary>${noteOf(note, parse)}</details>`;
};

const articleOf = ({ value: { message, tags, createdAt } }: StoredContent, parse: Parse) => {
  const bookmark = bookmarkDisplayOf(message);
  return html`<article>
${bookmark ? bookmarkOf(bookmark, parse) : noteOf(message, parse)}
<footer><time datetime="${createdAt}">${createdAt.slice(0, 10)}</time>
${tags.map((tag) => html`<span class="tag"><bdi>${tag}</bdi></span> `)}</footer>
</article>`;
};

/** Renders contents with the same markup as the web client, so that the same styles fit. */
export const articlesOf = (contents: StoredContent[]): Html[] => {
  let left = MAX_MARKDOWN_LENGTH;
  const parse: Parse = (text) => {
    if (!mayBeMarkdown(text) || text.length > left) return plainTree(text);
    left -= text.length;
    return markdownTree(text);
  };
  return contents.map((content) => articleOf(content, parse));
};
