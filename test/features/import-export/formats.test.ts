import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { samples } from "./samples.ts";
import { collection, importFile, upload } from "./support.ts";

const savedAs = {
  "it is": (text) => text,
  "BOM and CRLF": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  "CR, after a blank line": (text) => `\r${text.replaceAll("\n", "\r")}`,
  "UTF-16LE": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16BE without a BOM": (text) => iconv.encode(text, "utf-16be"),
  "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  gzip: gzipSync,
};

describe("reading files", () => {
  const service = useService("memory");

  const read = async (file, search?) => {
    const user = await service.signUp();
    return { report: await importFile(user, file, search), contents: await collection(user) };
  };

  describe.each(Object.entries(samples))("%s", (_, [text, expected]) => {
    test.each(Object.entries(savedAs))("saved as %s", async (_, save) => {
      expect(await read(save(text))).toEqual({
        report: {
          format: expect.any(String),
          imported: expected.length,
          duplicates: 0,
          rejected: 0,
          problems: [],
        },
        contents: expected.map((content) => expect.objectContaining(content)),
      });
    });
  });

  test.each([
    ["semicolons", "message;tags\nun, deux;a, b\n"],
    ["tabs", "message\ttags\nun, deux\ta,b"],
    ["a title and blank rows", 'My "notes\n\n Message , Tags \n,\n"un, deux","a,b"\n\n'],
    ["spaces after its commas", 'tags, message\n"a,b", "un, deux"\n'],
    ["a Markdown fence", '```csv\nmessage,tags\n"un, deux","a,b"\n```'],
    ["a sep line", "sep=;\nmessage;tags;\nun, deux;a|b;\n"],
    ["a printed list", `message,tags\n"un, deux","['a', 'b']"\n`],
  ])("a sheet with %s", async (_, file) => {
    expect((await read(file)).contents).toMatchObject([{ message: "un, deux", tags: ["a", "b"] }]);
  });

  test("a multipart upload, gzipped too", async () => {
    const user = await service.signUp();
    const body = new FormData();
    body.append("comment", "not the file");
    body.append("file", new Blob([gzipSync(samples.Firefox[0])]), "bookmarks.html.gz");
    const headers = { Authorization: `Bearer ${user.token}` };
    const answer = fetch(`${service.url}/v1/import`, { method: "POST", body, headers });
    expect(await bodyOf(answer)).toMatchObject({ imported: 2 });
  });

  test("bad rows are named, unread columns too, and the others go in", async () => {
    const { report, contents } = await read(
      `Title above\nmessage,tags,date,mood\ngood,a,,glad\n\n,a\nlong,${"t".repeat(201)}\nlate,a,soon\none,two,,,five\nlast\n`,
    );
    expect(contents.map(({ message }) => message)).toEqual(["good", "late", "last"]);
    expect(report).toMatchObject({ imported: 3, rejected: 3, ignoredFields: ["mood"] });
    expect(report.problems).toEqual([
      { row: 5, message: "the message must not be blank" },
      { row: 6, message: "tag 1 must be at most 200 characters" },
      { row: 8, message: expect.stringContaining("more cells") },
    ]);
  });

  test.each([
    ['{oops\n7\n{"message":"\\u0000"}\n{"message":"a\\ud800"}\n{"message":"good"}\n'],
    ['[{"message":7}, 7, {"message":"\\u0000"}, {"message":"a\\ud800"}, {"message":"good"}]'],
  ])("bad JSON items are named by their row (case %#)", async (file) => {
    const { report } = await read(file);
    expect([report.imported, report.problems.map(({ row }) => row)]).toEqual([1, [1, 2, 3, 4]]);
  });

  test.each([
    ["a later date with the day first", "b,25/12/2024\n", "", "2024-02-01"],
    ["a later date with the month first", "b,12/25/2024\n", "", "2024-01-02"],
    ["the caller", "", "?dates=dmy", "2024-02-01"],
  ])("the order of day and month comes from %s", async (_, more, search, day) => {
    const { contents } = await read(`message,date\na,01/02/2024\n${more}`, search);
    expect(contents[0].createdAt.slice(0, 10)).toBe(day);
  });

  test("the caller can name the encoding and the format", async () => {
    const { contents } = await read(
      iconv.encode("{x\ntext\nМосква\n", "koi8-r"),
      "?charset=koi8-r&format=csv",
    );
    expect(contents).toMatchObject([{ message: "Москва" }]);
  });

  test("the caller can name XBEL, and the report does", async () => {
    const { report } = await read(samples.XBEL[0], "?format=xbel");
    expect(report).toMatchObject({ format: "xbel", imported: 2 });
  });

  const cut = (name) => samples[name][0].slice(0, -25);

  test.each([
    ["an empty file", "", "empty"],
    ["prose", "Dear diary", "format is not known"],
    ["a workbook", "PK\x03\x04…", "save it as CSV"],
    ["cut JSON", cut("JSON"), "cut short"],
    ["cut JSON Lines", cut("JSON Lines"), "cut short"],
    ["cut bookmarks", cut("Firefox"), "cut short"],
    ["a sheet cut in a quote", cut("a plain sheet"), "cut short"],
    ["a sheet cut in a row", cut("Pocket"), "cut short"],
    ["a stray quote", 'message,tags\n"open,a\nnext,"b,c"\n', "quote in row 2"],
    ["cut gzip", gzipSync(samples.JSON[0]).subarray(0, -4), "cut short"],
    ["broken JSON", '[{"message":"a"},{"message":"b",,}]', "not valid JSON"],
    ["an endless cell", `message\na\n"${"x".repeat(5e6)}`, "4 MiB"],
    ["an ambiguous date", "message,date\na,01/02/2024\n", "dates=dmy"],
    ["Windows-1251", iconv.encode("text\na\nМосква\n", "windows-1251"), "line 3"],
    ["Windows-1250", iconv.encode("text\nWrocław\n", "windows-1250"), "charset="],
    ["Mac Roman", iconv.encode("text\ncafé\n", "macintosh"), "charset="],
    ["UTF-8 with a stray byte", Buffer.from([...Buffer.from("text\ncafé\n"), 0xe9, 10]), "Line 3"],
  ])("%s is refused with its cause, and changes nothing", async (_, file, cause) => {
    const user = await service.signUp();
    const { detail } = await expectProblem(upload(user, file), 400, "unreadable_file");
    expect(detail).toContain(cause);
    expect(await collection(user)).toEqual([]);
  });
});
