import { expect, test } from "vitest";
import { breaksBetween } from "./breaks.ts";

const sample = () => {
  const name = { type: "string", maxLength: 9 };
  const request = { type: "object", properties: { name } };
  const item = { type: "object", properties: { id: { type: "string" } }, required: ["id"] };
  const order = { name: "order", in: "query", schema: { enum: ["up", "down"], default: "up" } };
  const list = { type: "array", items: { $ref: "#/components/schemas/Item" } };
  const ok = {
    description: "Fine.",
    headers: { ETag: { required: true } },
    content: { json: { schema: list } },
  };
  const post = {
    parameters: [order],
    requestBody: { content: { json: { schema: request } } },
    responses: { 200: ok, 400: { description: "- `bad`: Bad.\n- `worse`: Worse." } },
  };
  const document = { paths: { "/a": { post } }, components: { schemas: { Item: item } } };
  return { document, post, order, request, name, ok, item };
};

const breaksAfter = (change) => {
  const changed = sample();
  change(changed);
  return breaksBetween(sample().document, changed.document);
};

const set = Object.assign;

test.each([
  ["is gone", ({ document }) => delete document.paths["/a"]],
  ["is gone", ({ document }) => delete document.paths["/a"].post],
  ["token became required", ({ post }) => set(post, { security: [{ bearer: [] }] })],
  ["query order is gone", ({ post }) => post.parameters.pop()],
  ["query order became required", ({ order }) => set(order, { required: true })],
  ["query order value down is gone", ({ order }) => order.schema.enum.pop()],
  ["query order has another default", ({ order }) => set(order.schema, { default: "down" })],
  [
    "header X became required",
    ({ post }) => post.parameters.push({ name: "X", in: "header", required: true }),
  ],
  ["body became required", ({ post }) => set(post.requestBody, { required: true })],
  ["body json is gone", ({ post }) => delete post.requestBody],
  ["body json field name is gone", ({ request }) => delete request.properties.name],
  ["body json field name became required", ({ request }) => set(request, { required: ["name"] })],
  ["body json field name has another type", ({ name }) => set(name, { type: "integer" })],
  ["body json field name has a tighter maxLength", ({ name }) => set(name, { maxLength: 8 })],
  ["body json field name has a tighter minLength", ({ name }) => set(name, { minLength: 1 })],
  ["400 is gone", ({ post }) => delete post.responses[400]],
  ["400 code worse is gone", ({ post }) => set(post.responses[400], { description: "- `bad`" })],
  ["200 header ETag is gone", ({ ok }) => delete ok.headers],
  ["200 header ETag became optional", ({ ok }) => delete ok.headers.ETag.required],
  ["200 json is gone", ({ ok }) => delete ok.content],
  ["200 json items field id is gone", ({ item }) => delete item.properties.id],
  ["200 json items field id became optional", ({ item }) => item.required.pop()],
  [
    "200 json items field id has another type",
    ({ item }) => set(item.properties.id, { type: ["string", "null"] }),
  ],
])("the comparison finds: POST /a %s", (message, change) => {
  expect(breaksAfter(change)).toEqual([`POST /a ${message}`]);
});

test("additions and looser limits are no break", () => {
  const grow = ({ document, post, order, request, name, item }) => {
    document.paths["/b"] = { post };
    post.parameters.push({ name: "limit", in: "query" });
    post.responses[404] = { description: "- `missing`: Missing." };
    order.schema.enum.push("random");
    request.properties.note = { type: "string" };
    set(name, { type: ["string", "null"], maxLength: 10 });
    item.properties.size = { type: "integer" };
    item.required.push("size");
  };
  expect(breaksAfter(grow)).toEqual([]);
});
