import type { Api } from "../api/answer.ts";
import { bodyOf, isStatus } from "../api/answer.ts";
import type { Content } from "../api/session.ts";
import { tagsIn } from "../components/tag-entry.ts";
import { hasTag } from "../format.ts";
import { areSameTags, type Draft, type Version } from "./drafts.ts";

const QUOTED_LENGTH = 200;

/** Both sides changed the message. Saving `rebased` replaces theirs. */
export class Conflict extends Error {
  readonly rebased: Draft;

  constructor({ message, tags }: Version, rebased: Draft) {
    const start = [...message].slice(0, QUOTED_LENGTH).join("");
    const quote = start === message ? message : `${start}…`;
    const tagged = tags.length > 0 ? `the tags ${tags.join(", ")}` : "no tags";
    super(
      `This was changed elsewhere, and now reads “${quote}”, with ${tagged}. Save again to replace that text.`,
    );
    this.rebased = rebased;
  }
}

/** The version on the server. None if it was deleted meanwhile: saving then brings it back. */
const currentVersion = async (api: Api, id: string) => {
  try {
    const answer = api.v1.contents[":id"].$get({ param: { id }, header: {} });
    return { content: await bodyOf(answer), etag: (await answer).headers.get("ETag") ?? undefined };
  } catch (error) {
    if (isStatus(error, 404)) return undefined;
    throw error;
  }
};

/** Their tags, less those that I took off, plus those that I added. */
const mergedTags = (base: string[], mine: string[], theirs: string[]) => {
  if (areSameTags(base, theirs)) return mine;
  const kept = theirs.filter((tag) => mine.includes(tag) || !base.includes(tag));
  return [...kept, ...mine.filter((tag) => !base.includes(tag) && !hasTag(kept, tag))];
};

/** An edit sends only what it changed, so what was changed elsewhere meanwhile stays. */
export const saveDraft = async (api: Api, draft: Draft): Promise<Content> => {
  const { id, message, base } = draft;
  const route = api.v1.contents[":id"];
  const current = base && (await currentVersion(api, id));
  if (!base || !current) {
    const json = { message, tags: tagsIn(draft) };
    return bodyOf(route.$put({ param: { id }, header: {}, json }));
  }

  const theirs = current.content;
  const tags = mergedTags(base.tags, tagsIn(draft), theirs.tags);
  const changesMessage = message !== base.message && message !== theirs.message;
  const changesTags = !areSameTags(tags, theirs.tags);
  if (changesMessage && theirs.message !== base.message) {
    const newBase = { message: theirs.message, tags: theirs.tags };
    throw new Conflict(theirs, { ...draft, tags, typing: "", base: newBase });
  }
  if (!changesMessage && !changesTags) return theirs;
  const json = { ...(changesMessage && { message }), ...(changesTags && { tags }) };
  return bodyOf(route.$patch({ param: { id }, header: { "If-Match": current.etag }, json }));
};
