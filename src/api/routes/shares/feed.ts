import type { Instant } from "#kit/domain";
import type { StoredContent } from "../../../domain/contents/content.ts";
import { addressesIn } from "../../../domain/links/addresses.ts";
import { headingOf, hrefOf, linkIn } from "../../../domain/links/link.ts";
import type { Visit } from "./visit.ts";

export const ATOM_TYPE = "application/atom+xml";

/** XML 1.0 can't hold these, even as references. */
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const escaped = (text: string): string =>
  text.replace(FORBIDDEN, "\uFFFD").replace(/[&<>"\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * Makes an address a valid IRI, as Atom demands. `URL` leaves some characters unescaped that an IRI
 * may not have, such as `|`, a lone `%` or a second `#`.
 */
const iriOf = (address: string): string => {
  const [, start = "", rest = ""] = /^([^/]*\/\/[^/]*)(.*)$/.exec(new URL(address).href) ?? [];
  const fragmentAt = rest.indexOf("#");
  return (
    start +
    rest.replace(/[^\w.~!$&'()*+,;=:@/?%-]|%(?![\da-f]{2})/gi, (sign, at) =>
      at === fragmentAt ? sign : encodeURIComponent(sign),
    )
  );
};

const withLinks = (line: string): string => {
  let [html, done] = ["", 0];
  for (const { index, address } of addressesIn(line)) {
    html += `${escaped(line.slice(done, index))}<a href="${escaped(address)}">${escaped(address)}</a>`;
    done = index + address.length;
  }
  return html + escaped(line.slice(done));
};

/** Some feed readers treat all content as HTML, whatever its type, so a note is sent as HTML. */
const htmlOf = (message: string): string =>
  message
    .split(/\r\n?|\n/)
    .map(withLinks)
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
${href ? `<link rel="alternate" href="${escaped(iriOf(href))}"/>` : ""}
${tags.map((tag) => `<category term="${escaped(tag)}"/>`).join("")}
<content type="html">${escaped(htmlOf(message))}</content>
</entry>
`;
};

type Feed = Visit["share"] & {
  updated: Instant;
  /** The share's link. */
  url: string;
  /** The query string of the visitor's search, or an empty string. */
  search: string;
};

/** Atom demands an author. The share's title stands in, so that the owner stays unnamed. */
export const feedOf = ({ id, title, updated, url, search }: Feed, items: StoredContent[]): string =>
  `<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>urn:uuid:${id}${escaped(search.replace("?", "#"))}</id>
<title type="text">${escaped(title)}</title>
<author><name>${escaped(title)}</name></author>
<updated>${updated}</updated>
<link rel="self" type="${ATOM_TYPE}" href="${escaped(`${url}/feed${search}`)}"/>
<link rel="alternate" type="text/html" href="${escaped(url + search)}"/>
${items.map(entryOf).join("")}</feed>
`;
