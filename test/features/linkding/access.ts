import { created, open, reading, readingOwn, writing, writingOwn } from "../../support/access.ts";

const json = { url: "https://a.example/", title: "A", tag_names: ["t"] };
const bookmark = (owner) => created(owner, "/api/bookmarks", json);
const change = async (owner) => ({ ...(await bookmark(owner)), json });

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  listBookmarks: [reading(200), bookmark],
  listArchivedBookmarks: [reading(200)],
  listSharedBookmarks: [reading(200)],
  checkBookmark: [reading(200), () => ({ search: `?url=${json.url}` })],
  saveBookmark: [writing(201), () => ({ json })],
  getBookmark: [readingOwn(200), bookmark],
  putBookmark: [writingOwn(200), change],
  patchBookmark: [writingOwn(200), change],
  deleteBookmark: [writingOwn(204), bookmark],
  archiveBookmark: [writingOwn(204), bookmark],
  unarchiveBookmark: [writingOwn(204), bookmark],
  listBookmarkTags: [reading(200), bookmark],
  nameBookmarkTag: [writing(201), () => ({ json: { name: "t" } })],
  getBookmarkTag: [
    readingOwn(200),
    (owner) => bookmark(owner).then(() => created(owner, "/api/tags", { name: "t" })),
  ],
  getLinkdingProfile: [reading(200)],
  getLinkdingHealth: [open(200)],
  openBookmarks: [open(302)],
  openNewBookmark: [open(302)],
};
