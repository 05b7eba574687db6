import { brotliCompressSync, gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { pageReader } from "../../../src/infrastructure/titles/page-reader.ts";
import { MAX_PAGE_BYTES } from "../../../src/infrastructure/titles/page-text.ts";
import { MAX_REDIRECTS } from "../../../src/infrastructure/titles/request.ts";
import { useNameServer } from "./name-server.ts";
import { HTML } from "./site.ts";
import { startSite } from "./support.ts";

/** Gives a page's title, or else the reason that the log has. */
const read = async (url, allow_hosts, timeoutMs = 30_000) => {
  let reason = "no title";
  const log = { info: (line) => ({ reason } = line) };
  return (await pageReader({ allow_hosts }, log, timeoutMs)(url)).title ?? reason;
};

const readOnly = async (page, timeoutMs?) => {
  const { url, host } = await startSite({ "/": page });
  return read(url, [host], timeoutMs);
};

const answer =
  (headers, body?, status = 200) =>
  (response) =>
    response.writeHead(status, headers).end(body);
const redirect = (Location) => answer({ Location, "Set-Cookie": "a=b" }, "", 302);

const padding = `<!--${" ".repeat(3000)}-->`;

test.each([
  ["utf-8", "Größe 日本", "", ""],
  ["utf-8", "Größe 日本", "; charset=ISO-8859-1", ""],
  ["windows-1252", "“Café” – 5 €", "", ""],
  ["windows-1252", "“Café” – 5 €", "; charset=iso-8859-1", ""],
  ["windows-1251", "Главная", '; charset="windows-1251"', '<meta charset="koi8-r">'],
  ["koi8-r", "Главная", "; charset=nonsense", `${padding}<meta charset=koi8-r>`],
  [
    "shift_jis",
    "日本語の表",
    "",
    '<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">',
  ],
  ["gbk", "欢迎", "; charset=gb2312", ""],
  ["euc-kr", "환영", "", "<meta charset='euc-kr'>"],
  ["utf-16", "Größe 日本", "", ""],
])("reads %s: %s, labelled %j and %#", async (encoding, title, label, meta) => {
  const bytes = iconv.encode(`<head>${meta}<title>${title}</title></head>`, encoding);
  expect(await readOnly(answer({ "Content-Type": `text/html${label}` }, bytes))).toBe(title);
});

test.each([
  ["gzip", gzipSync],
  ["br", brotliCompressSync],
])("unpacks %s, but only up to the limit", async (coding, pack) => {
  const titleAt = (place) =>
    readOnly(
      answer({ ...HTML, "Content-Encoding": coding }, pack(`${" ".repeat(place)}<title>T</title>`)),
    );
  expect([await titleAt(MAX_PAGE_BYTES - 16), await titleAt(MAX_PAGE_BYTES)]).toEqual([
    "T",
    "no title",
  ]);
});

test("hangs up on a page without an end", async () => {
  let isClosed = false;
  const endless = (response) => {
    response.on("close", () => {
      isClosed = true;
    });
    const more = () => response.write("x".repeat(100_000));
    response.writeHead(200, HTML).on("drain", more);
    more();
  };
  expect(await readOnly(endless)).toBe("no title");
  await expect.poll(() => isClosed).toBe(true);
});

test("needs nothing after the head", async () => {
  const stalling = (response) => response.writeHead(200, HTML).write("<title>T</title></head>");
  // Waiting for the rest would outlast the test.
  expect(await readOnly(stalling, 600_000)).toBe("T");
});

test.each([
  ["timeout", () => {}],
  ["timeout", (response) => response.writeHead(200, HTML).write("<title>T")],
  ["timeout", (response) => response.writeHead(200, { "Content-Encoding": "gzip" }).flushHeaders()],
])("gives up with %s on a site that stalls, %#", async (reason, page) => {
  expect(await readOnly(page, 100)).toBe(reason);
});

test.each([
  ["status_503", answer(HTML, "<title>Down</title>", 503)],
  ["not_html", answer({ "Content-Type": "application/pdf" }, "<title>T</title>")],
  ["not_http", redirect("file:///nothing")],
  ["ERR_INVALID_URL", redirect("http://[")],
  ["Z_DATA_ERROR", answer({ "Content-Encoding": "gzip" }, "<title>T</title>")],
  ["ECONNRESET", (response) => response.destroy()],
  ["no_answer", answer({ Connection: "upgrade", Upgrade: "websocket" }, "", 101)],
])("gives no title for %s", async (reason, page) => {
  expect(await readOnly(page)).toBe(reason);
});

test("follows a few redirects, and sends no cookie or password along", async () => {
  const hops = Array.from({ length: MAX_REDIRECTS }, (_, n) => [`/${n + 1}`, redirect(`/${n}`)]);
  const raw = Buffer.from("/é").toString("latin1");
  const pages = { ...Object.fromEntries(hops), "/0": redirect(raw), "/%C3%A9": "<title>T</title>" };
  const { host, requests } = await startSite(pages);
  expect(await read(`http://me:secret@${host}/${MAX_REDIRECTS - 1}#part`, [host])).toBe("T");
  expect(await read(`http://${host}/${MAX_REDIRECTS}`, [host])).toBe("too_many_redirects");
  expect(new Set(requests.flatMap(({ headers }) => Object.keys(headers)))).toEqual(
    new Set(["host", "user-agent", "accept", "accept-encoding", "connection"]),
  );
});

test("connects to no private address: not as it is, nor by a name, nor after a redirect", async () => {
  await useNameServer();
  const inner = await startSite({ "/": "<title>Inner</title>" });
  const { port } = new URL(inner.url);
  const hosts = ["127.0.0.1", "2130706433", "127.1", "[::ffff:127.0.0.1]", "inner.example"];
  for (const url of [
    ...hosts.map((host) => `http://${host}:${port}/`),
    `https://inner.example:${port}`,
  ]) {
    const outer = await startSite({ "/": redirect(url) });
    expect([await read(url, []), await read(outer.url, [outer.host])], url).toEqual([
      "not_public",
      "not_public",
    ]);
  }
  expect(inner.requests).toEqual([]);
  expect(await read(inner.url, ["127.0.0.1"])).toBe("Inner");
});
