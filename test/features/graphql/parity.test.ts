import fc from "fast-check";
import { expect, test } from "vitest";
import { personalToken } from "../../support/accounts.ts";
import { BACKENDS, databaseFor } from "../../support/database.ts";
import { clientOf, startService } from "../../support/service.ts";
import { groupOf, signUpMany } from "../groups/support.ts";
import { ask } from "./support.ts";

const MISSING = "01936b1e-7c3a-7d52-9f41-5be0c1a2d3e4";
const CONTENT = "{ id message tags }";

const tag = fc.constantFrom("a", "A", "b", "c d", " ");
const steps = fc.record({
  action: fc.constantFrom("create", "create", "get", "list", "tags", "update", "delete", "rename"),
  who: fc.constantFrom(
    "owner",
    "owner",
    "editor",
    "editor",
    "reader",
    "stranger",
    "readToken",
    "nobody",
  ),
  where: fc.constantFrom("group", "group", "group", "group", "own", "malformed"),
  target: fc.nat(5),
  message: fc.constantFrom("one", "two", "三", "four", " "),
  tags: fc.array(tag, { maxLength: 3 }),
  q: fc.constantFrom("", "", "#a", "not #b", "one", "("),
  first: fc.constantFrom(1, 3, 50, 50, 0),
  ifMatch: fc.constantFrom("*", "*", "stale"),
  from: tag,
  to: tag,
});

const view = ({ message, tags }) => ({ message, tags });

const byRest = async (
  client,
  group,
  id,
  { action, message, tags, q, first, ifMatch, from, to },
) => {
  const search = { q, limit: first };
  const [method, path, shape, { query, ...options } = {}] = {
    create: ["POST", "contents", view, { json: { message, tags } }],
    get: ["GET", `contents/${id}`, view],
    list: [
      "GET",
      "contents",
      (page) => [page.items.map(view), page.total, page.nextCursor !== null],
      { query: { ...search, count: true } },
    ],
    tags: ["GET", "tags", (page) => [page.items, page.nextCursor], { query: search }],
    update: [
      "PATCH",
      `contents/${id}`,
      view,
      { json: { message, tags }, headers: { "If-Match": ifMatch } },
    ],
    delete: ["DELETE", `contents/${id}`, () => true],
    rename: ["POST", "tags/rename", (body) => body.affected, { json: { from, to } }],
  }[action];
  const answer = await client.send(
    method,
    `/v1/${path}?${new URLSearchParams({ ...query, ...(group && { group }) })}`,
    options,
  );
  const body = answer.status === 204 ? {} : await answer.json();
  return answer.ok ? { id: body.id, value: shape(body) } : { code: body.code };
};

const byGraphql = async (client, group, id, step) => {
  const text = (name) => JSON.stringify(step[name]);
  const draft = `{ message: ${text("message")}, tags: ${text("tags")} }`;
  const search = `q: ${text("q")}, first: ${step.first}`;
  const [type, field, args, fields, shape] = {
    create: ["mutation", "createContent", `input: ${draft}`, CONTENT, view],
    get: ["query", "content", `id: "${id}"`, CONTENT, view],
    list: [
      "query",
      "contents",
      search,
      `{ nodes ${CONTENT} totalCount pageInfo { hasNextPage } }`,
      (page) => [page.nodes.map(view), page.totalCount, page.pageInfo.hasNextPage],
    ],
    tags: [
      "query",
      "tags",
      search,
      "{ nodes { name count } pageInfo { endCursor } }",
      (page) => [page.nodes, page.pageInfo.endCursor],
    ],
    update: [
      "mutation",
      "updateContent",
      `id: "${id}", patch: ${draft}, ifMatch: ${text("ifMatch")}`,
      CONTENT,
      view,
    ],
    delete: ["mutation", "deleteContent", `id: "${id}"`, "", (deleted) => deleted === id],
    rename: [
      "mutation",
      "renameTag",
      `from: ${text("from")}, to: ${text("to")}`,
      "",
      (count) => count,
    ],
  }[step.action];
  const { data, errors } = await ask(
    client,
    `${type} ($group: ID) { it: ${field}(${args}, group: $group) ${fields} }`,
    { group },
  );
  return errors ? { code: errors[0].extensions.code } : { id: data.it.id, value: shape(data.it) };
};

/**
 * Makes separate users and a group for one of the two APIs. Returns a function that runs a step.
 */
const worldFor = async (service, call) => {
  const [owner, editor, reader, stranger] = await signUpMany(service, 4);
  const group = await groupOf(owner, [editor, "editor"], [reader, "reader"]);
  const readToken = await personalToken(service, owner, "read");
  const clients = { owner, editor, reader, stranger, readToken, nobody: clientOf(service.url) };
  const ids = [];
  return async (step) => {
    const target = step.target === 5 ? "no-id" : (ids.at(-1 - step.target) ?? MISSING);
    const { id, ...outcome } = await call(
      clients[step.who],
      { group, malformed: "x" }[step.where],
      target,
      step,
    );
    if (id && step.action === "create") ids.push(id);
    return outcome;
  };
};

test.each(BACKENDS)(
  "REST and GraphQL agree on random operations and roles, on %s",
  async (backend) => {
    const service = await startService({ database: await databaseFor(backend) });
    const [rest, graphql] = [await worldFor(service, byRest), await worldFor(service, byGraphql)];
    const outcomes = new Set();
    for (const step of fc.sample(steps, { seed: 17, numRuns: 400, unbiased: true })) {
      const [expected, actual] = await Promise.all([rest(step), graphql(step)]);
      expect(actual, JSON.stringify(step)).toEqual(expected);
      outcomes.add(expected.code ?? step.action);
    }
    expect([...outcomes].sort().join(" ")).toBe(
      "content_not_found create delete forbidden get group_not_found invalid_query invalid_request list missing_token precondition_failed rename tags update",
    );
  },
);

test("groups come with their members, contents and tags", async () => {
  const service = await startService({ database: { kind: "memory" } });
  const [owner, reader] = await signUpMany(service, 2);
  const id = await groupOf(owner, [reader, "reader"]);
  await byRest(owner, id, undefined, { action: "create", message: "ours", tags: ["a"] });
  const { data } = await ask(
    reader,
    `{ me { id } groups { nodes { id name role members { nodes { role } } contents { totalCount } tags { nodes { name } } } } }`,
  );
  expect(data.me.id).toBe(reader.id);
  expect(data.groups.nodes).toEqual([
    {
      id,
      name: "Club",
      role: "reader",
      members: { nodes: expect.arrayContaining([{ role: "owner" }, { role: "reader" }]) },
      contents: { totalCount: 1 },
      tags: { nodes: [{ name: "a" }] },
    },
  ]);
});
