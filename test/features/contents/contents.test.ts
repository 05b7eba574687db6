import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { create, stored } from "./support.ts";

describe.each(BACKENDS)("one content on %s", (backend) => {
  const service = useService(backend);

  const withContent = async () => {
    const user = await service.signUp();
    const response = await user.api.v1.contents.$post({ json: { message: "first" } });
    const [path, etag] = ["location", "etag"].map((name) => response.headers.get(name));
    return { user, path, etag, content: await bodyOf(response, 201) };
  };

  test("is created, read at its location, patched and deleted", async () => {
    const { user, path, content } = await withContent();
    expect(content).toEqual({
      id: path.split("/").at(-1),
      message: "first",
      tags: [],
      createdAt: expect.stringMatching(/^\d{4}-.+\.\d{3}Z$/),
      updatedAt: content.createdAt,
    });
    expect(await bodyOf(user.send("GET", path))).toEqual(content);

    const headers = { "Content-Type": "application/merge-patch+json" };
    const patched = await bodyOf(user.send("PATCH", path, { json: { tags: ["a"] }, headers }));
    expect(patched).toEqual({ ...content, tags: ["a"], updatedAt: expect.any(String) });
    expect(patched.updatedAt > content.updatedAt).toBe(true);

    await bodyOf(user.send("DELETE", path), 204);
    await expectProblem(user.send("GET", path), 404, "content_not_found");
  });

  test("is put under the client's id, and a retry adds no second one", async () => {
    const user = await service.signUp();
    const id = randomUUID();
    const put = (json, headers?) =>
      user.send("PUT", `/v1/contents/${id.toUpperCase()}`, { json, headers });
    await expectProblem(put({ message: "m" }, { "If-Match": "*" }), 412, "precondition_failed");
    const first = await bodyOf(put({ message: "m", tags: ["a"] }), 201);
    expect(await bodyOf(put({ message: "n" }))).toMatchObject({ id, createdAt: first.createdAt });
    await expectProblem(
      put({ message: "o" }, { "If-None-Match": "*" }),
      412,
      "precondition_failed",
    );
    expect(await stored(user)).toEqual([["n", []]]);
  });

  test("is a 304 until it changes, by a tag's rename too", async () => {
    const user = await service.signUp();
    const path = `/v1/contents/${(await create(user, "m", ["old"])).id}`;
    const headers = {
      "If-None-Match": `"x", W/${(await user.send("GET", path)).headers.get("etag")}`,
    };
    await bodyOf(user.send("GET", path, { headers }), 304);
    await bodyOf(user.api.v1.tags.rename.$post({ json: { from: "old", to: "new" } }));
    await bodyOf(user.send("GET", path, { headers }), 200);
  });

  test.each(["PATCH", "PUT"])("lets one of several %ses with one If-Match win", async (method) => {
    const { user, path, etag } = await withContent();
    const options = { json: { message: "first" }, headers: { "If-Match": etag } };
    const answers = await Promise.all([1, 2, 3, 4].map(() => user.send(method, path, options)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412]);
    await expectProblem(user.send("DELETE", path, options), 412, "precondition_failed");
  });

  test("is out of reach for another user, whose ids are their own", async () => {
    const { user, path } = await withContent();
    const other = await service.signUp();
    const json = { message: "theirs" };
    await expectProblem(other.send("GET", path), 404, "content_not_found");
    await expectProblem(other.send("PATCH", path, { json }), 404, "content_not_found");
    await expectProblem(other.send("DELETE", path), 404, "content_not_found");
    await bodyOf(other.send("PUT", path, { json }), 201);
    expect(await stored(user)).toEqual([["first", []]]);
  });

  test.each([
    ["POST", "/v1/contents", { message: "m", tag: ["a"] }, "tag"],
    ["POST", "/v1/contents?dry=1", { message: "m" }, "dry"],
    ["GET", "/v1/contents?tags=a", undefined, "tags"],
    ["GET", "/v1/contents?limit=1001", undefined, "limit"],
    ["GET", "/v1/contents?limit=0", undefined, "limit"],
    ["GET", "/v1/contents?q=tag:c++", undefined, "q"],
    ["DELETE", "/v1/tags?name=c++", undefined, "name"],
    ["GET", "/v1/contents/7", undefined, "id"],
    ["PATCH", `/v1/contents/${randomUUID()}`, {}, "body"],
  ])("%s %s with %j names the fault in %s", async (method, path, json, fault) => {
    const answer = (await service.signUp()).send(method, path, { json });
    const { errors } = await expectProblem(answer, 400, "invalid_request");
    expect(errors.map(({ path }) => path)).toEqual([fault]);
  });
});
