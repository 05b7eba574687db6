import { contracts, implement, json } from "#kit/http";
import { unconditional } from "../../../domain/contents/content-edit.ts";
import type { Routes } from "../../permit.ts";
import { contentErrors as errors } from "../contents/errors.ts";
import { contentGrants } from "../contents/grants.ts";
import { bodyFailures, jsonOrForm, readFields } from "./body.ts";
import { findById } from "./library.ts";
import { addOrUpdate, update } from "./saving.ts";
import { bookmarkSchema, fieldsWithUrl, idParams as params, someFields } from "./schemas.ts";
import { section } from "./section.ts";

const theBookmark = json("The bookmark.", bookmarkSchema);

const editFailures = [errors.ContentNotFound, errors.PreconditionFailed, errors.LibraryFull];

const routes = contracts(section, {
  saveBookmark: {
    method: "post",
    path: "/api/bookmarks",
    summary: "Save a link",
    description:
      "One that is saved already is updated, and keeps the fields that are left out. Without `description` and `notes`, it keeps its tags too.",
    access: "write",
    requestBody: jsonOrForm(fieldsWithUrl),
    responses: { 201: theBookmark },
    fails: [...bodyFailures, ...editFailures],
  },
  getBookmark: {
    method: "get",
    path: "/api/bookmarks/{id}",
    summary: "Read a bookmark",
    access: "read",
    request: { params },
    responses: { 200: theBookmark },
    fails: [errors.ContentNotFound],
  },
  putBookmark: {
    method: "put",
    path: "/api/bookmarks/{id}",
    summary: "Change a bookmark",
    description: "It keeps the fields that are left out.",
    access: "write",
    request: { params },
    requestBody: jsonOrForm(fieldsWithUrl),
    responses: { 200: theBookmark },
    fails: [...bodyFailures, ...editFailures],
  },
  patchBookmark: {
    method: "patch",
    path: "/api/bookmarks/{id}",
    summary: "Change some of a bookmark's fields",
    access: "write",
    request: { params },
    requestBody: jsonOrForm(someFields),
    responses: { 200: theBookmark },
    fails: [...bodyFailures, ...editFailures],
  },
  deleteBookmark: {
    method: "delete",
    path: "/api/bookmarks/{id}",
    summary: "Move a bookmark to the trash",
    access: "write",
    request: { params },
    responses: { 204: { description: "It is in the trash." } },
    fails: [errors.ContentNotFound],
  },
  archiveBookmark: {
    method: "post",
    path: "/api/bookmarks/{id}/archive",
    summary: "Archive a bookmark",
    access: "write",
    request: { params },
    responses: { 204: { description: "It has the tag `archived`." } },
    fails: editFailures,
  },
  unarchiveBookmark: {
    method: "post",
    path: "/api/bookmarks/{id}/unarchive",
    summary: "Take a bookmark out of the archive",
    access: "write",
    request: { params },
    responses: { 204: { description: "It no longer has the tag `archived`." } },
    fails: editFailures,
  },
});

export const bookmarkRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  async saveBookmark(c, { contents }, { confirm }) {
    return c.json(await addOrUpdate(contents, await readFields(c, fieldsWithUrl, confirm)), 201);
  },

  async getBookmark(c, { contents }) {
    return c.json((await findById(contents, c.req.valid("param").id)).bookmark, 200);
  },

  async putBookmark(c, { contents }, { confirm }) {
    const given = await readFields(c, fieldsWithUrl, confirm);
    const found = await findById(contents, c.req.valid("param").id);
    return c.json(await update(contents, found, given), 200);
  },

  async patchBookmark(c, { contents }, { confirm }) {
    const given = await readFields(c, someFields, confirm);
    const found = await findById(contents, c.req.valid("param").id);
    return c.json(await update(contents, found, given), 200);
  },

  async deleteBookmark(c, { contents }) {
    const { content } = await findById(contents, c.req.valid("param").id);
    await contents.remove(content.id, unconditional, { trash: true });
    return c.body(null, 204);
  },

  async archiveBookmark(c, { contents }) {
    await update(contents, await findById(contents, c.req.valid("param").id), {
      is_archived: true,
    });
    return c.body(null, 204);
  },

  async unarchiveBookmark(c, { contents }) {
    await update(contents, await findById(contents, c.req.valid("param").id), {
      is_archived: false,
    });
    return c.body(null, 204);
  },
});
