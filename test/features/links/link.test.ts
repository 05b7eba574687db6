import { expect, test } from "vitest";
import { bookmarkIn, hrefOf, linkIn } from "../../../src/domain/links/link.ts";
import { isSameLink, siteKeyOf } from "../../../src/domain/links/link-key.ts";

const url = "https://a.example/kettle";

test.each([
  [url, url, undefined],
  [`Kettles\n${url}\nDescale it`, url, "Kettles"],
  [`\n Kettles \r\n ${url} \r\n`, url, "Kettles"],
  [`https://old.example/\n${url}`, url, "https://old.example/"],
  [`See https://b.example/\nfor more\nKettles\n${url}`, url, "Kettles"],
  [`Kettles\n\n${url}`, url, undefined],
  [`Try ${url}, then rest.`, url, undefined],
  [`Kettles\n${url} is good`, url, undefined],
  [`Kettles\n${url} https://b.example/a.pdf`, url, undefined],
  [`見て${url}。それから`, url, undefined],
  [`[Kettles](${url})`, url, undefined],
  ["Manual\nhttps://a.example/Red Kettle.pdf", "https://a.example/Red Kettle.pdf", "Manual"],
  ["Vault\nobsidian://open?vault=x", "obsidian://open?vault=x", "Vault"],
  ["Ann\nmailto:ann@a.example", "mailto:ann@a.example", "Ann"],
  [`Save\njavascript:open('${url}', 'a b')`, `javascript:open('${url}', 'a b')`, "Save"],
  ["Shop\nwww.a.example/shop", "www.a.example/shop", "Shop"],
  ["JavaScript: a guide\nTODO:later", undefined, undefined],
  ["https://\nhttp://[broken", undefined, undefined],
  [`https://${"é".repeat(1000)}/`, undefined, undefined],
])("message %# has its link and title", (message, link, title) => {
  expect([linkIn(message), bookmarkIn(message)?.title]).toEqual([link, title]);
});

test.each([
  ["http://a.example/kettle", url],
  ["HTTPS://WWW.A.Example:443/kettle/", url],
  ["http://a.example:80/%6Bettle", url],
  [`${url}?utm_source=x&UTM_medium=y&fbclid=1&gclid=2`, url],
  [`${url}?a=1&utm_id=2&b=3#top`, `${url}/?a=1&b=3#top`],
  ["https://a.example", "www.a.example/"],
  ["https://a.example/Чай (green).pdf", "https://a.example/%d0%a7%D0%B0%D0%B9%20%28green%29.pdf"],
  ["https://a.example/?to=/a b", "https://a.example/?to=%2Fa+b"],
  ["https://bücher.example/", "https://xn--bcher-kva.example/"],
  ["https://a.example/%ff", "https://a.example/%FF"],
])("%s is the same link as %s", (one, other) => {
  expect(isSameLink(one, other)).toBe(true);
});

test.each([
  ["https://a.example/Kettle", url],
  ["https://a.example:8080/kettle", url],
  ["https://m.a.example/kettle", url],
  ["ftp://a.example/kettle", url],
  [`${url}#lid`, url],
  [`${url}?page=2`, url],
  [`${url}?my_utm_source=x`, url],
  ["https://a.example/a%2Fb", "https://a.example/a/b"],
  [`${url}?a=1%26b=2`, `${url}?a=1&b=2`],
  [`${url}?q=c%2B%2B`, `${url}?q=c++`],
  ["mailto:ann@a.example", "mailto:bob@a.example"],
])("%s is another link than %s", (one, other) => {
  expect(isSameLink(one, other)).toBe(false);
});

test("a site is its host from the end, and some links have none", () => {
  expect(siteKeyOf("http://WWW.Blog.a.example.:81/x")).toBe("example.a.blog.");
  expect(siteKeyOf("mailto:ann@a.example")).toBeUndefined();
  expect(siteKeyOf(`https://${"a.".repeat(5000)}example/`)).toBeUndefined();
});

test("a browser is given no link that it could run", () => {
  const links = [url, "www.a.example", "javascript:alert(1)", "data:text/html,x", "file:///a"];
  expect(links.flatMap((link) => hrefOf(link) ?? [])).toEqual([url, "https://www.a.example"]);
});

test("a host with an accent is still a link once the code has been optimised", () => {
  const address = "https://bücher.example/";
  const keys = Array.from({ length: 30_000 }, () => siteKeyOf(address));
  expect(new Set(keys)).toEqual(new Set(["example.xn--bcher-kva."]));
});
