import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { samples, zipOf } from "./samples.ts";
import { collection, importFile, jsonLines, upload } from "./support.ts";

// Every private value holds this word, so that one search finds any leak.
const SECRET = "hush";
const site = "https://hush.example/";
const url = "https://tea.example/";
const json = JSON.stringify;

const safari = (type, entries) =>
  json({ metadata: { browser_name: "Safari", data_type: type }, [type]: entries });
const logins = `Title,URL,Username,Password,Notes,OTPAuth\nhush,${site},hush,hush,hush note,\n`;
const lastPassRow = `${site}login,hush,hush,,hush note,hush,Home,0\n`;
const lastPass = `url,username,password,totp,extra,name,grouping,fav\n${lastPassRow}`;
const login = { title: "hush", url: site, username: "hush", password: "hush", notes: "hush" };
const visit = { url: site, title: "hush", time_usec: 1734000000000000, visit_count: 2 };
const card = { card_number: "hush", card_name: "hush", cardholder_name: "hush" };
const many = (count) => Array.from({ length: count }, (_, n) => ({ url: `${url}${n}` }));

const passwords = {
  Safari: logins,
  Chrome: `name,url,username,password,note\nhush,${site},hush,hush,hush\n`,
  Firefox: `"url","username","password","httpRealm","guid"\n"${site}","hush","hush",,"{1}"\n`,
  Bitwarden: `folder,type,name,notes,login_uri,login_username,login_password\n,login,hush,hush,${site},hush,hush\n`,
  "1Password": `Title,Url,Username,Password,OTPAuth,Favorite,Tags,Notes\nhush,${site},hush,hush,,false,a,hush\n`,
  LastPass: lastPass,
  KeePass: `"Account","Login Name","Password","Web Site","Comments"\n"hush","hush","hush","${site}","hush"\n`,
  RoboForm: `Name,Url,MatchUrl,Login,Pwd,Note\nhush,${site},,hush,hush,hush\n`,
  "a sheet with values in its header": `"hush","Username","hush","Password","hush","URL","${site}"\n`,
  "a German sheet": `Titel;URL;Benutzer;Kennwort\nhush;${site};hush;hush\n`,
  "a sheet with no known column": `Seite,Contraseña\n${site},hush\n`,
  "a sheet with a longer name": `link,Wi-Fi password (old)\n${site},hush\n`,
  "a sheet with a title": `My logins\n\n${logins}`,
  "a sheet whose note looks like a header": `url,password,note\n${site},hush,"a\ntitle,url,tags,note\nhush,b"\n`,
  "a sheet with an open quote": `${logins}"hush,${site}\n`,
  "a sheet that is cut short": logins.slice(0, -12),
  "Bitwarden's JSON": json({ items: [{ name: "hush", notes: "hush", login }] }, null, 2),
  "Bitwarden's notes": json({ items: [{ name: "hush", notes: "hush", secureNote: { type: 0 } }] }),
  "1Password's 1PIF": `${json({ title: "hush", secureContents: { notesPlain: "hush" } })}\n***1***\n`,
  "Enpass's JSON": json({
    items: [{ title: "hush", note: "hush", fields: [{ type: "password", value: "hush" }] }],
  }),
  "Firefox's logins.json": json({ logins: [{ hostname: site, encryptedPassword: "hush" }] }),
  "a JSON array": json([login]),
  "JSON Lines": jsonLines([login, login]),
  "broken JSON": `[{"url": "${site}", "password": hush`,
  "JSON with a late login": json([...many(5000), login]),
};

const unwanted = [
  ...Object.entries(passwords).map(([name, file]) => [name, file, "passwords"]),
  ["Safari's cards", safari("payment_cards", [card]), "payment cards"],
  ["a sheet of cards", "text,Card Number,CVV\nhush,hush,hush\n", "payment cards"],
  ["Safari's history", safari("history", [visit]), "history"],
  ["Google's history", json({ "Browser History": [visit] }, null, 2), "history"],
  ["a list of visits", json([{ url: site, lastVisitTime: 1, visitCount: 2 }]), "history"],
  ["a sheet of visits", `title,url,visitCount,typedCount\nhush,${site},2,0\n`, "history"],
  ["Edge's history", `DateTime,NavigatedToUrl,PageTitle\n2024-01-31,${site},hush\n`, "history"],
  ["LastPass without its header", lastPassRow, "header row"],
  ["a login that passes for a header", `Link,hush,hush,hush,${site}\na,b,c,d,e\n`, "header row"],
  ["logins without a header", `${site},hush,hush\n`, "header row"],
];

describe("private data", () => {
  const service = useService("memory");

  const expectRefusal = async (file, reason, searches = [""]) => {
    const user = await service.signUp();
    for (const search of searches) {
      const problem = await expectProblem(upload(user, file, search), 400, "unreadable_file");
      expect(problem.detail, search).toContain(reason);
      expect(json([problem, service.logs])).not.toMatch(new RegExp(SECRET, "i"));
    }
    expect(await collection(user)).toEqual([]);
  };

  const expectOnlyBookmarks = async (others, search?) => {
    const user = await service.signUp();
    const file = zipOf({ "Bookmarks.html": samples.Safari[0], ...others });
    const report = await importFile(user, file, search);
    const contents = await collection(user);
    expect(report).toMatchObject({ format: "html", imported: 2, rejected: 0 });
    expect(contents).toMatchObject(samples.Safari[1]);
    expect(json([report, contents, service.logs])).not.toContain(SECRET);
    return report.warnings.join();
  };

  test.each(["", "?format=html"])("of Safari's export, only bookmarks go in %s", async (search) => {
    const others = {
      "Erweiterungen.json": safari("extensions", [{ display_name: "hush" }]),
      "Kennwoerter.csv": logins,
      "Verlauf.json": safari("history", [visit]),
      "Zahlungskarten.json": safari("payment_cards", []),
    };
    expect(await expectOnlyBookmarks(others, search)).toContain(
      "not read: Erweiterungen.json (a browser's own data), Kennwoerter.csv (passwords), " +
        "Verlauf.json (browsing history), Zahlungskarten.json (payment cards).",
    );
  });

  describe.each(unwanted)("%s", (_, file, reason) => {
    test("is refused with the reason, whatever is asked for", () => {
      const formats = ["jsonl", "json", "csv", "html", "xbel", "urls"].map(
        (name) => `?format=${name}`,
      );
      return expectRefusal(file, reason, ["", "?dryRun=true", ...formats]);
    });

    test("is named and not read in an archive", async () => {
      expect(await expectOnlyBookmarks({ "a.txt": file })).toMatch(
        new RegExp(`not read: a.txt \\(.*${reason}`),
      );
    });
  });

  const cyrillic = iconv.encode(`${lastPass}${site},Москва,hush\n`, "windows-1251");

  test.each([
    ...[";", "\t", "|", " ", ":", "^"].map((delimiter) => [
      `${json(delimiter)} between cells`,
      lastPass.replaceAll(",", delimiter),
    ]),
    ["capitals", lastPass.toUpperCase()],
    ["a BOM and CR", `\uFEFF${lastPass.replaceAll("\n", "\r")}`],
    ["UTF-16", iconv.encode(lastPass, "utf-16be")],
    ["UTF-32", iconv.encode(lastPass, "utf-32le", { addBOM: true })],
    ["an unknown code page", cyrillic],
    ["gzip", gzipSync(lastPass)],
    ["a ZIP", zipOf({ "a.csv": lastPass })],
    ["a title in brackets", `[Export]\n${lastPass}`],
    ["a long preamble", `${"Title\n".repeat(60)}${lastPass}`],
  ])("a password sheet is refused with %s", (_, file) =>
    expectRefusal(file, "passwords", ["", "?format=csv", "?format=urls"]),
  );

  test("a password sheet in an unknown code page doesn't stop its archive", async () => {
    expect(await expectOnlyBookmarks({ "a.csv": cyrillic })).toContain("a.csv (passwords)");
  });

  test.each([
    ["a sheet", `title,url,a,b,c,d\nTea,${url},,,,\n${logins}`],
    ["a long list of addresses", `${`${url}\n`.repeat(5000)}${lastPass}`],
  ])("a password sheet joined to %s is refused", (_, file) => expectRefusal(file, "passwords"));

  test.each([
    ["a title and a tag", `title,url,tags\nPassword,${url},password\n`],
    ["a row of bare words", "message,tags,folder\npassword,login,username\n"],
    ["a title above the header", `Password, security\nurl\n${url}\n`],
    ["a column about passwords", `url,Password protected,has_password\n${url},yes,yes\n`],
    ["a header in a note", `url,note\n${url},"Columns:\nurl,username,password"\n`],
    ["an address", `${url}login,password,url | Reset password, username\n`],
    ["an address with commas", `${url}map/@48.8,2.3,15z\n`],
    ["headings in a list", `Password\n${url}\nPasswords, security\n${url}\n`],
    ["a sentence in a list", `${url}\nThis site wants a login and a password\n`],
    ["a link with bare words", `title,url,tags,folder\nPassword,${url},login,Website\n`],
    ["a name that ends like a translation", `url,Resenha\n${url},boa\n`],
    ["JSON values", json([{ url, title: "password", tags: ["password", "cvv"] }], null, 2)],
    ["JSON in a note", json({ url, note: json(login) })],
    ["a flag in JSON", json({ url, password: false })],
    ["wallabag's user", json([{ url, is_archived: 0, is_starred: 0, user_name: "a" }])],
    ["a sheet that counts visits", `url,tags,visit count\n${url},a,3\n`],
    [
      "Edge's Bookmarks file",
      json({ roots: { other: { children: [{ date_added: "0", url, visit_count: 3 }] } } }),
    ],
  ])("%s is no false alarm", async (_, file) => {
    expect(await importFile(await service.signUp(), file)).toMatchObject({ imported: 1 });
  });

  test.each(["jsonl", "json", "csv", "html"])("an export as %s imports back", async (format) => {
    const [author, reader] = [await service.signUp(), await service.signUp()];
    for (const message of [`password\n${url}`, `${logins}${url}`, `${json(login)}\n${url}`]) {
      const content = { message, tags: ["url", "username", "password"] };
      await bodyOf(author.send("POST", "/v1/contents", { json: content }), 201);
    }
    const file = await (await author.send("GET", `/v1/export?format=${format}`)).text();
    expect(await importFile(reader, file)).toMatchObject({ imported: 3 });
    expect(await collection(reader)).toEqual(await collection(author));
  });
});
