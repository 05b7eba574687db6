import { created, reading, readingOwn, writing, writingOwn } from "../../support/access.ts";

const draft = { json: { message: "m", tags: ["t"] } };

const content = async (owner) => ({
  ...(await created(owner, "/v1/contents", draft.json)),
  ...draft,
});

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  createContent: [writing(201), () => draft],
  listContents: [reading(200)],
  getContent: [readingOwn(200), (owner) => created(owner, "/v1/contents", draft.json)],
  putContent: [[401, 201, 403, 200, 201, 200], content],
  patchContent: [writingOwn(200), content],
  deleteContent: [writingOwn(204), content],
  changeContents: [writing(200), () => ({ json: { q: "m", delete: true } })],
  mergeContents: [
    writingOwn(200),
    async (owner) => ({ json: { ids: [(await content(owner)).id, (await content(owner)).id] } }),
  ],
  getLibrary: [reading(200)],
  listTags: [reading(200)],
  renameTag: [writing(200), () => ({ json: { from: "a", to: "b" } })],
  deleteTag: [writing(200), () => ({ search: "?name=a" })],
};
