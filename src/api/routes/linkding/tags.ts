import { z } from "@hono/zod-openapi";
import { instantAt } from "#kit/domain";
import { contracts, implement, json, notFound, problemFrom } from "#kit/http";
import { tagSchema } from "../../../domain/contents/tag.ts";
import { type ShownTag, shownKeyOf, shownNameOf, tagIdOf } from "../../../domain/linkding/tags.ts";
import type { Routes } from "../../permit.ts";
import { contentGrants } from "../contents/grants.ts";
import { bodyFailures, jsonOrForm, readFields } from "./body.ts";
import { readTags } from "./library.ts";
import { listSchema, pagingOf, rangeParameters } from "./pages.ts";
import { dateOf, dateSchema, idParams } from "./schemas.ts";
import { section } from "./section.ts";

const errors = { TagNotFound: notFound("tag_not_found", "tag") };

const shownTag = z
  .object({ id: z.int(), name: z.string(), date_added: dateSchema })
  .openapi("LinkdingTag", { description: "Tags have no date, so `date_added` is always in 1970." });

const newTag = z.object({ name: tagSchema });

const routes = contracts(section, {
  listBookmarkTags: {
    method: "get",
    path: "/api/tags",
    summary: "List the library's tags, with dashes for their spaces and commas",
    access: "read",
    request: { query: z.object(rangeParameters) },
    responses: { 200: json("A page, by name.", listSchema(shownTag).openapi("LinkdingTagList")) },
  },
  nameBookmarkTag: {
    method: "post",
    path: "/api/tags",
    summary: "Get the id for a tag's name",
    description: "Stores nothing. A tag is in the library while some content has it.",
    access: "write",
    requestBody: jsonOrForm(newTag),
    responses: { 201: json("The tag.", shownTag) },
    fails: bodyFailures,
  },
  getBookmarkTag: {
    method: "get",
    path: "/api/tags/{id}",
    summary: "Read a tag",
    access: "read",
    request: { params: idParams },
    responses: { 200: json("The tag.", shownTag) },
    fails: [errors.TagNotFound],
  },
});

const NO_DATE = dateOf(instantAt(0));

const tagJson = ({ id, name }: Pick<ShownTag, "id" | "name">) => ({
  id,
  name,
  date_added: NO_DATE,
});

export const bookmarkTagRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  async listBookmarkTags(c, { contents }) {
    const range = c.req.valid("query");
    const all = [...(await readTags(contents)).values()];
    const results = all.slice(range.offset, range.offset + range.limit).map(tagJson);
    return c.json({ ...pagingOf(c, range, all.length), results }, 200);
  },

  async nameBookmarkTag(c, { contents }, { confirm }) {
    const { name } = await readFields(c, newTag, confirm);
    const known = (await readTags(contents)).get(shownKeyOf(name));
    return c.json(tagJson(known ?? { id: tagIdOf(name), name: shownNameOf(name) }), 201);
  },

  async getBookmarkTag(c, { contents }) {
    const { id } = c.req.valid("param");
    const tag = [...(await readTags(contents)).values()].find((one) => one.id === id);
    if (!tag) throw problemFrom(errors, { kind: "TagNotFound" });
    return c.json(tagJson(tag), 200);
  },
});
