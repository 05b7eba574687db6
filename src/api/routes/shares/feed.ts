import type { StoredContent } from "../../../domain/contents/content.ts";
import { headingOf, hrefOf, linkIn } from "../../../domain/links/link.ts";
import type { Visit } from "./grants.ts";

export const ATOM_TYPE = "application/atom+xml";

/** XML 1.0 can't hold these, even as references. */
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const escaped = (text: string): string =>
  text.replace(FORBIDDEN, "\uFFFD").replace(/[&<>"\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Some readers take any content for HTML, whatever its type, so a note is sent as such. */
const htmlOf = (message: string): string =>
  message
    .split(/\r\n?|\n/)
    .map(escaped)
    .join("<br>");

const titleOf = (message: string): string => {
  const [, start = "", more] = /^(.{0,120})(.)?/u.exec(headingOf(message)) ?? [];
  return more ? `${start}…` : start;
};

const entryOf = ({ id, value: { message, tags, createdAt, updatedAt } }: StoredContent): string => {
  const href = hrefOf(linkIn(message));
  return `<entry>
<id>urn:uuid:${id}</id>
<title type="text">${escaped(titleOf(message))}</title>
<published>${createdAt}</published>
<updated>${updatedAt}</updated>
${href ? `<link rel="alternate" href="${escaped(new URL(href).href)}"/>` : ""}
${tags.map((tag) => `<category term="${escaped(tag)}"/>`).join("")}
<content type="html">${escaped(htmlOf(message))}</content>
</entry>
`;
};

/** Atom needs an author, for which the title stands in. Only what is shown moves `updated`. */
export const feedOf = (share: Visit["share"], url: string, items: StoredContent[]): string => {
  const updated = [share.createdAt, ...items.map(({ value }) => value.updatedAt)].sort().at(-1);
  return `<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>urn:uuid:${share.id}</id>
<title type="text">${escaped(share.title)}</title>
<author><name>${escaped(share.title)}</name></author>
<updated>${updated}</updated>
<link rel="self" type="${ATOM_TYPE}" href="${escaped(url)}/feed"/>
<link rel="alternate" type="text/html" href="${escaped(url)}"/>
${items.map(entryOf).join("")}</feed>
`;
};
