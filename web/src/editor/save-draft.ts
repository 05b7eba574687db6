import { v5 } from "uuid";
import { type Api, bodyOf, isStatus } from "../api/answer.ts";
import type { Content } from "../api/contents.ts";
import { restore } from "../api/trash.ts";
import { tagsIn } from "../components/tag-entry.ts";
import { areSameTags, type Draft, type Version } from "./drafts.ts";
import { mergedTags } from "./merge.ts";

/** Thrown when both the draft and someone else have changed the message. */
export class Conflict extends Error {
  readonly theirs: Version;

  constructor({ message, tags }: Version) {
    super("This was changed elsewhere.");
    this.theirs = { message, tags };
  }
}

/** `remark` tells the user when the save did more than they may expect. */
export type Saved = { id: string; remark?: string };

type Stored = { content: Content; etag?: string };

const read = async (api: Api, id: string): Promise<Stored | undefined> => {
  try {
    const answer = api.v1.contents[":id"].$get({ param: { id }, header: {} });
    return { content: await bodyOf(answer), etag: (await answer).headers.get("ETag") ?? undefined };
  } catch (error) {
    if (isStatus(error, 404)) return undefined;
    throw error;
  }
};

/** Sends only what the draft changed, so what was changed elsewhere meanwhile stays. */
const update = async (api: Api, draft: Draft, { content: theirs, etag }: Stored) => {
  const { id, message, base } = draft;
  const tags = mergedTags(draft, theirs.tags);
  const changesMessage = message !== base?.message && message !== theirs.message;
  const changesTags = !areSameTags(tags, theirs.tags);
  if (changesMessage && theirs.message !== base?.message) throw new Conflict(theirs);
  if (!changesMessage && !changesTags) return;
  const json = { ...(changesMessage && { message }), ...(changesTags && { tags }) };
  await api.v1.contents[":id"].$patch({ param: { id }, header: { "If-Match": etag }, json });
};

/**
 * Creates the content, unless its id exists already. In that case it returns the stored content.
 */
const createOrRead = async (api: Api, draft: Draft): Promise<Stored | undefined> => {
  const { id, message } = draft;
  const json = { message, tags: tagsIn(draft) };
  try {
    await api.v1.contents[":id"].$put({ param: { id }, header: { "If-None-Match": "*" }, json });
    return undefined;
  } catch (failure) {
    // Whatever the error, this request or an earlier attempt may have created the content.
    const stored = await read(api, id).catch(() => undefined);
    if (!stored) throw failure;
    return stored;
  }
};

const saveNew = async (api: Api, draft: Draft): Promise<Saved> => {
  const stored = await createOrRead(api, draft);
  if (stored && stored.content.message !== draft.message) {
    // An earlier attempt stored another text under this id. The new id is derived from the old one,
    // so that a retry can't add this text twice.
    const { id } = await saveNew(api, { ...draft, id: v5("next", draft.id) });
    return {
      id,
      remark: "The earlier text had been saved after all, so this was added beside it.",
    };
  }
  if (stored) await update(api, draft, stored);
  return { id: draft.id };
};

/**
 * Saves the edit of a content that was deleted elsewhere. It tries the trash first, because a copy
 * left there could later be restored as a duplicate.
 */
const saveDeleted = async (api: Api, draft: Draft): Promise<Saved> => {
  await restore(api, { ids: [draft.id] });
  const stored = await createOrRead(api, draft);
  if (stored) await update(api, draft, stored);
  return { id: draft.id, remark: "Saved. It had been deleted elsewhere, and is back." };
};

/** Replaces a content's message if it still is `expected`, and returns whether it did. */
export const replaceMessage = async (
  api: Api,
  id: string,
  expected: string,
  message: string,
): Promise<boolean> => {
  const stored = await read(api, id);
  if (stored?.content.message !== expected) return false;
  const header = { "If-Match": stored.etag };
  await api.v1.contents[":id"].$patch({ param: { id }, header, json: { message } });
  return true;
};

/** Saves a draft, but never over a message that the user hasn't seen. It is safe to repeat. */
export const saveDraft = async (api: Api, draft: Draft): Promise<Saved> => {
  if (!draft.base) return saveNew(api, draft);
  const stored = await read(api, draft.id);
  if (!stored) return saveDeleted(api, draft);
  await update(api, draft, stored);
  return { id: draft.id };
};
