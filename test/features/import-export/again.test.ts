import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { page, tagCounts } from "../contents/support.ts";
import { collection, importFile, jsonLines, upload } from "./support.ts";

const url = "https://example.org/lamps";
const createdAt = "2023-11-14T22:13:20.000Z";
const row = {
  title: "Lamps <new>",
  url,
  note: "Trim\nthe wick",
  tags: ["home", "unread"],
  createdAt,
};
const whole = { message: `Lamps <new>\n${url}\nTrim\nthe wick`, tags: row.tags, createdAt };
const file = jsonLines([row, row]);

describe.each(BACKENDS)("importing a link that is stored already, on %s", (backend) => {
  const service = useService(backend);
  const userWith = async (stored) => {
    const user = await service.signUp();
    await importFile(user, jsonLines([stored]));
    return user;
  };

  test.each([
    ["its state and note", { message: `Lamps <new>\n${url}`, tags: ["Home"], createdAt }],
    ["some of its text", { message: `Lamps\n${url}\nTrimthe wick`, tags: ["home"], createdAt }],
    ["its date and tags", { message: url }],
  ])("completes a copy that lacks %s", async (_, stored) => {
    const user = await userWith(stored);
    const [before] = (await page(user)).items;
    const report = {
      imported: 0,
      duplicates: 2,
      warnings: [expect.stringContaining("completed: 1")],
    };
    expect(await importFile(user, file, "?dryRun=true")).toMatchObject(report);
    expect((await page(user)).items).toEqual([before]);
    expect(await importFile(user, file)).toMatchObject(report);
    expect((await page(user, { tag: "unread" })).items).toMatchObject([
      { id: before.id, ...whole },
    ]);
    expect(await tagCounts(user)).toEqual(["home 1", "unread 1"]);
    expect(await importFile(user, file)).not.toHaveProperty("warnings");
  });

  test("leaves a copy that was edited, and says so", async () => {
    const user = await userWith(row);
    await bodyOf(user.send("DELETE", "/v1/tags?name=unread"));
    expect((await importFile(user, file)).warnings).toEqual([
      expect.stringContaining("edited them: 1"),
    ]);
    expect(await collection(user)).toMatchObject([{ tags: ["home"] }]);
  });

  test.each([
    ["another tag", { ...whole, tags: ["garden"] }],
    ["another note", { ...whole, message: `${url}\nBuy oil` }],
    ["a short note of another day", { message: `${url}\nwick` }],
  ])("adds it beside a content with %s", async (_, stored) => {
    const user = await userWith(stored);
    expect(await importFile(user, file)).toMatchObject({ imported: 1 });
    expect((await collection(user)).map(({ message }) => message)).toContain(stored.message);
  });
});

describe("the report", () => {
  const service = useService("memory");

  test("warns of tags that look separated by spaces, until the caller settles it", async () => {
    const sheet = `url,tags\n${url},home light\n`;
    const [user, other] = [await service.signUp(), await service.signUp()];
    expect(await importFile(user, sheet)).toMatchObject({
      format: "csv",
      warnings: [expect.stringContaining("tagSeparator=space")],
    });
    expect(await importFile(other, sheet, "?tagSeparator=space")).not.toHaveProperty("warnings");
    expect(await tagCounts(other)).toEqual(["home 1", "light 1"]);
  });

  test.each(["[]", '[{"colour":"red"}]', "url,title\n"])(
    "is a 400 for %j, which has no usable item",
    async (text) => {
      const { detail } = await expectProblem(
        upload(await service.signUp(), text),
        400,
        "unreadable_file",
      );
      expect(detail).toContain("url");
    },
  );
});
