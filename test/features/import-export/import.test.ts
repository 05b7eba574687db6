import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { AWKWARD_MESSAGES, AWKWARD_NAMES } from "../../support/awkward.ts";
import { FRAMINGS, statusesAfterLargePost } from "../../support/connection.ts";
import { BACKENDS, migratedDatabase } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { create, found, stored, tagCounts, userWith } from "../contents/support.ts";
import { collection, importFile, jsonLines, upload } from "./support.ts";

const many = jsonLines(Array.from({ length: 3000 }, (_, n) => ({ message: `m${n}`, tags: ["t"] })));

const download = async (user, search) =>
  Buffer.from(await (await user.send("GET", `/v1/export${search}`)).arrayBuffer());

const stalledUpload = (user) => {
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const answer = upload(user, readable);
  return { writer, answer, begun: writer.write(Buffer.from(many)) };
};

describe.each(BACKENDS)("import and export on %s", (backend) => {
  const service = useService(backend, { api: { import_limit_mib: 1 } });

  const withAwkwardContents = async () => {
    const user = await service.signUp();
    await create(user, "all the tags", AWKWARD_NAMES);
    for (const tag of [...AWKWARD_NAMES, "'", '"', '["a"]', "-"])
      await create(user, "one tag", [tag]);
    for (const message of AWKWARD_MESSAGES) await create(user, message);
    const createdAt = "1999-12-31T23:59:59.999Z";
    await importFile(
      user,
      jsonLines([..."baa"].map((message, id) => ({ id, message, createdAt }))),
    );
    await bodyOf(user.api.v1.tags.rename.$post({ json: { from: "c", to: "C" } }));
    return user;
  };

  test.each(["jsonl", "json", "csv"])(
    "%s goes out and in unchanged, and only once",
    async (format) => {
      const [from, to] = [await withAwkwardContents(), await service.signUp()];
      const [file, original] = [await download(from, `?format=${format}`), await collection(from)];
      expect(original.slice(0, 3).map(({ message }) => message)).toEqual([..."baa"]);
      expect(await importFile(to, file)).toMatchObject({ imported: original.length, problems: [] });
      expect(await collection(to)).toEqual(original);
      for (const user of [from, to]) {
        expect(await importFile(user, file)).toMatchObject({
          imported: 0,
          duplicates: original.length,
        });
      }
    },
  );

  test("the CSV has a BOM, and no cell that a spreadsheet would run", async () => {
    const file = await download(await withAwkwardContents(), "?format=csv");
    expect(file.toString("hex", 0, 3)).toBe("efbbbf");
    const cells = parse(file, { bom: true }).flat();
    expect(cells).toContain("'=SUM(A1:A2)");
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  });

  test("an export takes a filter", async () => {
    const user = await userWith(service, { a: ["t"], ab: ["t"], b: [] });
    expect(JSON.parse(await download(user, "?tag=t&q=b"))).toMatchObject({ message: "ab" });
  });

  test("a duplicate has the same text, tags and any date; the rest is added beside it", async () => {
    const user = await userWith(service, { link: ["a", "b"] });
    const rows = [
      { message: "link", tags: ["B", "A"] },
      { message: "link", tags: ["c"] },
      { message: "link", tags: ["c"] },
      { message: "link", tags: ["a", "b"], createdAt: "2020-01-01" },
    ];
    const report = { imported: 2, duplicates: 2 };
    expect(await importFile(user, jsonLines(rows), "?dryRun=true")).toMatchObject(report);
    expect(await stored(user)).toHaveLength(1);
    expect(await importFile(user, jsonLines(rows))).toMatchObject(report);
    expect(await tagCounts(user)).toEqual(["a 2", "b 2", "c 1"]);
  });

  test("a file imported twice at once goes in once, in its order", async () => {
    const user = await service.signUp();
    const reports = await Promise.all([importFile(user, many), importFile(user, many)]);
    expect(reports.map(({ imported }) => imported).sort()).toEqual([0, 3000]);
    expect(await found(user, { limit: "3" })).toEqual(["m0", "m1", "m2"]);
  });

  test("a long file that is cut short changes nothing", async () => {
    const user = await service.signUp();
    await expectProblem(upload(user, many.slice(0, -9)), 400, "unreadable_file");
    expect(await stored(user)).toEqual([]);
  });

  test("a dropped upload changes nothing", async () => {
    const user = await service.signUp();
    const { writer, answer, begun } = stalledUpload(user);
    await begun;
    await stored(user);
    await writer.abort(new Error("dropped"));
    await expect(answer).rejects.toMatchObject({ cause: { message: "dropped" } });
    await expect
      .poll(() =>
        service.logs.find(({ userId, path }) => userId === user.id && path === "/v1/import"),
      )
      .toMatchObject({ code: "unreadable_file" });
    expect(await stored(user)).toEqual([]);
  });

  test("an upload that ends after its login does changes nothing", async () => {
    const user = await service.signUp();
    const { writer, answer, begun } = stalledUpload(user);
    await begun;
    await stored(user);
    await bodyOf(user.send("POST", "/v1/logout"), 204);
    await writer.close();
    await expectProblem(answer, 401, "invalid_token");
    expect(await stored(await service.logIn(user.username))).toEqual([]);
  });

  test("the size limit holds before and after decompression", async () => {
    const user = await service.signUp();
    const large = many.repeat(20);
    for (const file of [large, new Blob([large]).stream(), gzipSync(large)])
      await expectProblem(upload(user, file), 413, "body_too_large");
  });

  test.each(FRAMINGS)("a refused %s upload spares the next request", async (framing) => {
    const { token } = await service.signUp();
    const statuses = await statusesAfterLargePost(service, "/v1/import", framing, token);
    expect(statuses).toEqual([413, 200]);
  });
});

test("stalled uploads hold no connection, and their number is bounded", async () => {
  const service = await startService({ database: { ...(await migratedDatabase()), pool_size: 1 } });
  const [slow, other] = [await service.signUp(), await service.signUp()];
  const uploads = Array.from({ length: 17 }, () => stalledUpload(slow));
  // Only the one upload too many can be answered before its body has ended.
  const refused = await Promise.race(uploads.map((one) => one.answer.then(() => one)));
  await expectProblem(refused.answer, 503, "imports_busy");
  expect(await importFile(other, many)).toMatchObject({ imported: 3000 });
  for (const { writer } of uploads) await writer.close();
  await Promise.all(uploads.filter((one) => one !== refused).map(({ answer }) => bodyOf(answer)));
});
