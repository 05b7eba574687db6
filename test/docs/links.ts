import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: true });
const tokensOf = (path) => markdown.parse(readFileSync(path, "utf8"), {});

/** Every Markdown file below a folder, but for those that are installed, built or hidden. */
export const pagesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (/^(\.|node_modules$|dist$|test-results$)/.test(entry.name)) return [];
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return pagesIn(path);
    return path.endsWith(".md") ? path : [];
  });

/** A page's links and images, without those that lead to another site. */
export const linksOf = (page) =>
  tokensOf(page)
    .flatMap((token) => token.children ?? [])
    .flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? [])
    .filter((link) => !/^https?:/.test(link));

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page) =>
  tokensOf(page).flatMap((token, index, tokens) => {
    if (token.type !== "heading_open") return [];
    const heading = tokens[index + 1].content.toLowerCase();
    return heading.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-");
  });

/** The links of a page that lead to no file, or to no heading in it. */
export const brokenLinksOf = (page) =>
  linksOf(page)
    .filter((link) => {
      const [path, anchor] = link.split("#");
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    })
    .map((link) => `${page}: ${link}`);
