import { reading, readingOwn, writing, writingOwn } from "../../support/access.ts";
import { searches } from "./support.ts";

const body = async (owner) => ({ json: await searches.example(owner) });
const item = async (owner) => ({ id: (await searches.create(owner)).id });
const change = async (owner) => ({ json: await searches.changes(owner), ...(await item(owner)) });

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  createSearch: [writing(201), body],
  listSearches: [reading(200)],
  getSearch: [readingOwn(200), item],
  updateSearch: [writingOwn(200), change],
  deleteSearch: [writingOwn(204), item],
};
