import { type MarkdownNode, parseMarkdown } from "./markdown-parser.ts";
import { element, linkified, linkTo, mayBeMarkdown, type NoteNode, plainTree } from "./tree.ts";

const TASK_MARK = /^\[([ xX])\] +/;

/** Each item keeps the number that it was given, and `[ ]` or `[x]` makes it a task. */
const listItemOf = ({ token, children }: MarkdownNode): NoteNode => {
  const attributes: Record<string, string> = token.info ? { value: token.info } : {};
  const paragraph = children[0]?.children ?? [];
  const first = paragraph[0]?.token;
  const mark = first?.type === "text" && TASK_MARK.exec(first.content);
  if (!mark) return element("li", attributes, treeOf(children));

  first.content = first.content.slice(mark[0].length);
  const state = mark[1] === " " ? "To do" : "Done";
  const box = element("span", { role: "img", "aria-label": state });
  return element("li", { ...attributes, "data-task": state }, [box, ...treeOf(children)]);
};

const nodesOf = (node: MarkdownNode, isInLink: boolean): NoteNode | NoteNode[] => {
  const { token, children } = node;
  const text = () => (isInLink ? [token.content] : linkified(token.content));
  const inside = () => treeOf(children, isInLink);
  switch (token.type) {
    case "text":
      return text();
    case "code_inline":
      return element("code", {}, text());
    case "fence":
      return element("pre", {}, text());
    case "link_open": {
      const href = String(token.attrGet("href"));
      return linkTo(href, children.length > 0 ? treeOf(children, true) : [href]);
    }
    // Loading an image would tell its host who reads the note, and when.
    case "image": {
      const href = String(token.attrGet("src"));
      const label = token.content || href;
      return isInLink ? label : linkTo(href, [label]);
    }
    // A note's heading is a styled paragraph, so that it stays out of the page's own outline.
    case "heading_open":
      return element("p", { "data-heading": token.tag, dir: "auto" }, inside());
    // `data-wide` marks a list whose numbers, such as 1984, don't fit in the usual margin.
    case "ordered_list_open": {
      const isWide = children.some((item) => item.token.info.length > 2);
      return element("ol", { dir: "auto", "data-wide": String(isWide) }, inside());
    }
    case "list_item_open":
      return listItemOf(node);
    default:
      if (token.hidden) return inside();
      return element(token.tag, token.block ? { dir: "auto" } : {}, inside());
  }
};

const treeOf = (nodes: MarkdownNode[], isInLink = false): NoteNode[] =>
  nodes.flatMap((node) => nodesOf(node, isInLink));

/**
 * A note as a tree of elements. The tree is built from the parser's tokens, so no text of a note is
 * ever read as HTML.
 */
export const markdownTree = (text: string): NoteNode[] => {
  const nodes = mayBeMarkdown(text) && parseMarkdown(text);
  return nodes ? treeOf(nodes) : plainTree(text);
};
