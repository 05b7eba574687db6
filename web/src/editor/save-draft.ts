import { v5 } from "uuid";
import { type Api, bodyOf, isStatus } from "../api/answer.ts";
import type { Content } from "../api/contents.ts";
import { restore } from "../api/trash.ts";
import { tagsIn } from "../components/tag-entry.ts";
import { areSameTags, type Draft, type Version } from "./drafts.ts";
import { mergedTags } from "./merge.ts";

/** Both sides changed the message. */
export class Conflict extends Error {
  readonly theirs: Version;

  constructor({ message, tags }: Version) {
    super("This was changed elsewhere.");
    this.theirs = { message, tags };
  }
}

/** `remark` is for the user, when the save did more than they may expect. */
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

/** Never replaces a content. Gives the one that has the id already, if there is one. */
const createOrRead = async (api: Api, draft: Draft): Promise<Stored | undefined> => {
  const { id, message } = draft;
  const json = { message, tags: tagsIn(draft) };
  try {
    await api.v1.contents[":id"].$put({ param: { id }, header: { "If-None-Match": "*" }, json });
    return undefined;
  } catch (failure) {
    // Whatever the failure, this try or an earlier one may have arrived.
    const stored = await read(api, id).catch(() => undefined);
    if (!stored) throw failure;
    return stored;
  }
};

const saveNew = async (api: Api, draft: Draft): Promise<Saved> => {
  const stored = await createOrRead(api, draft);
  if (stored && stored.content.message !== draft.message) {
    // The next id follows from this one, so that another try can't add the text twice.
    const { id } = await saveNew(api, { ...draft, id: v5("next", draft.id) });
    return {
      id,
      remark: "The earlier text had been saved after all, so this was added beside it.",
    };
  }
  if (stored) await update(api, draft, stored);
  return { id: draft.id };
};

/** Restores before it creates, since what stayed in the trash could come back as a second copy. */
const saveDeleted = async (api: Api, draft: Draft): Promise<Saved> => {
  await restore(api, { ids: [draft.id] });
  const stored = await createOrRead(api, draft);
  if (stored) await update(api, draft, stored);
  return { id: draft.id, remark: "Saved. It had been deleted elsewhere, and is back." };
};

/** Gives false, and changes nothing, if the content has been edited or deleted meanwhile. */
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

/** Replaces no message but the one that an edit started from. Is safe to repeat after a failure. */
export const saveDraft = async (api: Api, draft: Draft): Promise<Saved> => {
  if (!draft.base) return saveNew(api, draft);
  const stored = await read(api, draft.id);
  if (!stored) return saveDeleted(api, draft);
  await update(api, draft, stored);
  return { id: draft.id };
};
