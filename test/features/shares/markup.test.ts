import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { userWith } from "../contents/support.ts";
import { share, statusOf, textOf } from "./support.ts";

const service = useService("memory");

test("text stays text on the page", async () => {
  const markup = '"><script>1</script>';
  const user = await userWith(service, { [`${markup} javascript:1 https://a.test/`]: [markup] });
  const { url } = await share(user, "script", { title: markup });
  const html = await textOf(service, url);
  expect(html.match(/&lt;script&gt;/g)).toHaveLength(4);
  expect(html).toContain('javascript:1 <a href="https://a.test/"');
  const path = `${url}?q=${encodeURIComponent(`(${markup}`)}`;
  const refusal = await service.send("GET", path, { headers: { Accept: "text/html" } });
  const refusalHtml = await refusal.text();
  expect([refusal.status, refusalHtml]).toEqual([400, expect.stringContaining("<form")]);
  expect(html + refusalHtml).not.toMatch(/<script|style=/);
});

test("the page's relative link leads to its stylesheet", async () => {
  const { url } = await share(await service.signUp(), "#a");
  const html = await textOf(service, url);
  const stylesheet = new URL(/stylesheet" href="(.+?)"/.exec(html)[1], service.url + url);
  expect(await statusOf(service, stylesheet.pathname)).toBe(200);
});

const pageWith = async (message) => {
  const user = await userWith(service, { [message]: ["public"] });
  const html = await textOf(service, (await share(user, "#public")).url);
  return /<article>(.*)<footer>/s.exec(html)[1].replace(/ (title|target|rel|dir)="[^"]*"/g, "");
};

test.each([
  ["See https://a.test/b.", 'See <a href="https://a.test/b">https://a.test/b</a>.'],
  ["[it](https://a.test/b_(c)), then", '<a href="https://a.test/b_(c)">it</a>, then'],
  ["http://. or data:text/html,1", "<p>http://. or data:text/html,1</p>"],
  ["**Rye** <b>", "<strong>Rye</strong> &lt;b&gt;"],
  [
    '[x](javascript:1) [y](https://a.test/"o=")',
    '[x](javascript:1) <a href="https://a.test/%22o=%22">',
  ],
  ["![cat](https://a.test/c.png)", '<a href="https://a.test/c.png">cat</a>'],
  ["- [x] Done\n\n---", '<span role="img" aria-label="Done"></span>Done</li></ul><hr>'],
  ["1984. A __review__ <i>\nhttps://www.a.test/", '">1984. A __review__ &lt;i&gt;</a>'],
  ["Title\nhttps://www.a.test/", '<bdi class="site">a.test</bdi>'],
  ["Run\njavascript:alert(1)", '<span class="title">Run</span>'],
  ["Title\nhttps://a.test/\n1\n2\n3", "<details><summary>Note</summary>"],
])("the page shows %j as the web client does", async (message, markup) => {
  expect(await pageWith(message)).toContain(markup);
});

test("a table that would have thousands of cells stays text", async () => {
  const table = (size) => `${"|a".repeat(size)}\n${"|-".repeat(size)}\n${"b\n".repeat(size)}`;
  expect(await pageWith(table(3))).toContain("<td>b</td>");
  expect(await pageWith(table(300))).toContain("<p>|a|a");
});

test("a page parses only so much Markdown, and shows the rest as text", async () => {
  const notes = [..."abcdefg"].map((letter) => [`**${letter}** ${"x".repeat(19_000)}`, ["long"]]);
  const user = await userWith(service, Object.fromEntries(notes));
  const html = await textOf(service, (await share(user, "#long")).url);
  expect([html.match(/<strong>/g).length, html.match(/\*\*.\*\*/g).length]).toEqual([5, 2]);
});

test("a link with a slash at its end leads to the page", async () => {
  const { url } = await share(await service.signUp(), "#a");
  const response = await fetch(`${service.url}${url}/?q=rye`);
  expect([response.status, response.url]).toEqual([200, `${service.url}${url}?q=rye`]);
});
