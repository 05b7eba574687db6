import { createElement, Fragment, type ReactNode, useMemo } from "react";
import { Highlighted } from "./highlighted.tsx";
import { Linkified, OutsideLink } from "./linkified.tsx";
import { type MarkdownNode, parseMarkdown } from "./markdown-parser.ts";

const show = ({ token, children }: MarkdownNode, isInLink: boolean): ReactNode => {
  const Text = isInLink ? Highlighted : Linkified;
  const inside = showAll(children, isInLink || token.type === "link_open");
  switch (token.type) {
    case "text":
      return <Text text={token.content} />;
    case "code_inline":
      return (
        <code>
          <Text text={token.content} />
        </code>
      );
    case "fence":
      return (
        <pre>
          <Text text={token.content} />
        </pre>
      );
    case "link_open": {
      const href = String(token.attrGet("href"));
      return <OutsideLink href={href}>{children.length > 0 ? inside : href}</OutsideLink>;
    }
    // Loading an image would tell its host who reads the note, and when.
    case "image": {
      const href = String(token.attrGet("src"));
      const label = <Highlighted text={token.content || href} />;
      return isInLink ? label : <OutsideLink href={href}>{label}</OutsideLink>;
    }
    // A note's headings are no part of the page's outline.
    case "heading_open":
      return (
        <p className="heading" data-level={token.tag} dir="auto">
          {inside}
        </p>
      );
    // Each item keeps the number that it was given.
    case "list_item_open":
      return <li value={token.info || undefined}>{inside}</li>;
    case "hr":
      return <hr />;
    default:
      if (token.hidden) return inside;
      return createElement(token.tag, { dir: token.block ? "auto" : undefined }, inside);
  }
};

const showAll = (nodes: MarkdownNode[], isInLink: boolean): ReactNode =>
  createElement(Fragment, null, ...nodes.map((node) => show(node, isInLink)));

/** Built from the parser's tokens, so no text of a note is ever read as HTML. */
export const Markdown = ({ text }: { text: string }): ReactNode =>
  useMemo(() => {
    const nodes = parseMarkdown(text);
    if (nodes) return showAll(nodes, false);
    return (
      <p dir="auto">
        <Linkified text={text} />
      </p>
    );
  }, [text]);
