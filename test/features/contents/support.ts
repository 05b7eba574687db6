import { Readable } from "node:stream";
import { newContent } from "../../../src/domain/contents/content.ts";
import { bodyOf } from "../../support/service.ts";
import { valueFrom } from "../../support/storage.ts";

export const create = (user, message, tags = []) =>
  bodyOf(user.api.v1.contents.$post({ json: { message, tags } }), 201);

/** A new user with a content for each `message: tags` entry, in that order. */
export const userWith = async (service, contents) => {
  const user = await service.signUp();
  for (const [message, tags] of Object.entries(contents)) await create(user, message, tags);
  return user;
};

export const page = (user, query = {}) => bodyOf(user.api.v1.contents.$get({ query }));

/** A user's matching contents as `[message, tags]` pairs, oldest first. */
export const stored = async (user, query = {}) => {
  const { items } = await page(user, { order: "oldest", limit: "1000", ...query });
  return items.map(({ message, tags }) => [message, tags]);
};

export const found = async (user, query) => (await stored(user, query)).map(([message]) => message);

export const tagCounts = async (user, query = {}) => {
  const { items } = await bodyOf(user.api.v1.tags.$get({ query }));
  return items.map(({ name, count }) => `${name} ${count}`);
};

/** Imports drafts through the repository, in this order, and gives its result. */
export const importDrafts = (service, user, drafts) => {
  const rows = drafts.map((draft) => ({
    content: newContent(draft),
    isDated: false,
    sourceId: "",
  }));
  return service.dependencies.contents.addMissing(user.id, Readable.from(rows), false);
};

/** Stores many contents in one go, in this order. */
export const fill = async (service, user, drafts) => {
  await valueFrom(importDrafts(service, user, drafts));
};
