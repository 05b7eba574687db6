import { Parser } from "htmlparser2";
import { shortened } from "../../domain/links/display.ts";
import type { Preview } from "../../domain/titles/titles.ts";

const LONGEST_TITLE = 300;
const LONGEST_DESCRIPTION = 1000;

/**
 * Parsing stops at this depth. Each tag takes longer the deeper it is, and no real title is this
 * deep.
 */
const MAX_DEPTH = 50;

/** The first of these texts that isn't blank, on one line and cut to `length`. */
const firstOf = (texts: (string | undefined)[], length: number): string | null => {
  const lines = texts.map((text = "") => text.replace(/[\s\p{Cc}]+/gu, " ").trim());
  const line = lines.find(Boolean);
  return line ? shortened(line, length) : null;
};

/** A page's own title and description, or else those that it offers to social networks. */
export const previewIn = (html: string): Preview => {
  const meta = new Map<string, string>();
  const open: string[] = [];
  let [title, hasTitle] = ["", false];
  // An inline SVG can have a <title> too.
  const isInTitle = () => open.at(-1) === "title" && !open.includes("svg");

  const parser = new Parser({
    onopentag(tag, { name, property, content }) {
      if (open.push(tag) > MAX_DEPTH) parser.pause();
      if (tag !== "meta" || !content) return;
      for (const key of [name, property]) {
        if (key && !meta.has(key.toLowerCase())) meta.set(key.toLowerCase(), content);
      }
    },
    ontext(text) {
      if (!hasTitle && isInTitle()) title += text;
    },
    onclosetag() {
      hasTitle ||= isInTitle();
      open.pop();
    },
  });
  parser.write(html);

  const social = (field: string) => [meta.get(`og:${field}`), meta.get(`twitter:${field}`)];
  return {
    title: firstOf([hasTitle ? title : "", ...social("title")], LONGEST_TITLE),
    description: firstOf([meta.get("description"), ...social("description")], LONGEST_DESCRIPTION),
  };
};
