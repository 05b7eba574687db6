import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import createClient from "openapi-fetch";
import { expect, test } from "vitest";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { collection, importFile } from "./support.ts";

const service = useService("memory");
const TURKISH = "text/csv; charset=iso-8859-9";
const sheet = (charset) => iconv.encode("message\ndağ kış\n", charset);
const form = Buffer.concat([
  Buffer.from(
    `--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\nContent-Type: ${TURKISH}\r\n\r\n`,
  ),
  sheet("iso-8859-9"),
  Buffer.from("\r\n--b--\r\n"),
]);

test.each([
  [TURKISH, sheet("iso-8859-9")],
  ["text/csv; charset=ISO-8859-1", sheet("utf-8")],
  ["multipart/form-data; boundary=b", form],
  ["multipart/form-data; boundary=b", gzipSync(form)],
])("a file sent as %s keeps its letters (case %#)", async (type, body) => {
  const user = await service.signUp();
  await bodyOf(user.send("POST", "/v1/import", { body, headers: { "Content-Type": type } }));
  expect(await collection(user)).toMatchObject([{ message: "dağ kış" }]);
});

test("a Content-Encoding other than gzip is a 415", async () => {
  const request = { body: "x", headers: { "Content-Encoding": "br" } };
  const user = await service.signUp();
  await expectProblem(user.send("POST", "/v1/import", request), 415, "unsupported_encoding");
});

test.each([
  ["text/csv", "text/csv"],
  ["application/json, text/*;q=0.5", "application/json"],
  ["application/json, text/plain, */*", "application/x-ndjson"],
])("an export that accepts %s is %s", async (Accept, type) => {
  const { headers } = await (await service.signUp()).send("GET", "/v1/export", {
    headers: { Accept },
  });
  expect(headers.get("content-type")).toContain(type);
});

test("openapi-fetch exports and imports by the documented recipe", async () => {
  const [from, to] = [await service.signUp(), await service.signUp()];
  const clientFor = ({ token }) =>
    createClient({ baseUrl: service.url, headers: { Authorization: `Bearer ${token}` } });
  await importFile(from, "message\none\ntwo\n");
  const { data: file } = await clientFor(from).GET("/v1/export", { parseAs: "blob" });
  await clientFor(to).POST("/v1/import", { body: "", bodySerializer: () => file });
  expect(await collection(to)).toMatchObject([{ message: "one" }, { message: "two" }]);
});

test("a path that a route spells out is not taken for an id", async () => {
  const user = await service.signUp();
  await expectProblem(user.send("GET", "/v1/contents/bulk"), 405, "method_not_allowed");
});
