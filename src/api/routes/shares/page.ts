import { html } from "hono/html";
import type { Page, ProblemBody } from "#kit/http";
import type { StoredContent } from "../../../domain/contents/content.ts";
import { articlesOf, type Html } from "./article.ts";
import { ATOM_TYPE } from "./feed.ts";

// `html` escapes every value. Links are relative, so that they work under any `public_url`.

type View = Page<StoredContent> & {
  title: string;
  secret: string;
  q?: string;
  loose?: boolean;
  cursor?: string;
};

/** The query string for a visitor's search, or nothing. */
export const queryStringOf = ({
  q,
  loose,
  cursor,
}: Pick<View, "q" | "loose" | "cursor">): string => {
  const given = {
    ...(q && { q }),
    ...(q && loose && { loose: "true" }),
    ...(cursor && { cursor }),
  };
  return q || cursor ? `?${new URLSearchParams(given)}` : "";
};

const documentOf = (
  title: string,
  root: string,
  body: Html,
  head?: Html,
): Html => html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex, nofollow">
<meta name="referrer" content="no-referrer">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${root}/shared.css">
${head}
</head>
<body><main><h1 dir="auto">${title}</h1>${body}</main></body>
</html>
`;

const searchForm = (q = "") => html`<form role="search">
<input type="search" name="q" value="${q}" aria-label="Search this list" placeholder="Words or #tags">
<input type="hidden" name="loose" value="true">
<button>Search</button>
</form>`;

export const pageOf = ({ title, secret, q, loose, cursor, items, nextCursor }: View): Html => {
  const at = (place?: string) => secret + queryStringOf({ q, loose, cursor: place });
  const feedAddress = `${secret}/feed${queryStringOf({ q, loose })}`;
  const nothing = cursor ? "Nothing older." : q ? "Nothing matches." : "Nothing here yet.";
  const body = html`${searchForm(q)}
${items.length > 0 ? html`<div class="list">${articlesOf(items)}</div>` : html`<p>${nothing}</p>`}
<nav>
${cursor && html`<a href="${at()}">Newest</a>`}
${nextCursor && html`<a href="${at(nextCursor)}" rel="next">Older</a>`}
<a href="${feedAddress}">Atom feed</a>
</nav>`;
  const feed = html`<link rel="alternate" type="${ATOM_TYPE}" href="${feedAddress}">`;
  return documentOf(title, "..", body, feed);
};

/** An error as a page. For a 400 it has the search form, so that the visitor can try again. */
export const problemPageOf = (problem: ProblemBody, path: string, q?: string): Html => {
  const { title, detail, status } = problem;
  // The relative path from the requested address up to the service's root.
  const root = path.split("/").slice(2).fill("..").join("/");
  return documentOf(title, root, html`<p>${detail}</p>${status === 400 && searchForm(q)}`);
};
