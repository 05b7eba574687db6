import { z } from "@hono/zod-openapi";
import { err, ok } from "#kit/domain";
import { type Bound, invalid } from "#kit/http";
import { type Draft, messageSchema, newContent } from "../../../domain/contents/content.ts";
import { type Edit, revised } from "../../../domain/contents/content-edit.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import { tagsSchema } from "../../../domain/contents/tag.ts";
import {
  type Fields,
  savedAgain,
  type UncheckedDraft,
  withFields,
} from "../../../domain/linkding/bookmark.ts";
import { mayBeRespelt, type ShownTags } from "../../../domain/linkding/tags.ts";
import { isSameLink } from "../../../domain/links/link-key.ts";
import type { ContentReader } from "../contents/grants.ts";
import { bookmarkOf, type Found, findByUrl, readTags } from "./library.ts";
import type { Bookmark } from "./schemas.ts";

type Writer = ContentReader & Bound<ContentRepository, "add" | "save">;

const draftSchema = z.object({ message: messageSchema, tags: tagsSchema });
const changesSchema = draftSchema.partial();

/**
 * Validates only the parts that changed. A content that was adopted from servant-template may
 * exceed the limits in the other part.
 */
const changesIn = (before: UncheckedDraft, after: UncheckedDraft) =>
  changesSchema.safeParse({
    ...(after.message !== before.message && { message: after.message }),
    ...(JSON.stringify(after.tags) !== JSON.stringify(before.tags) && { tags: after.tags }),
  });

const refusalOf = ({ issues: [issue] }: z.ZodError) =>
  issue?.path[0] === "tags"
    ? invalid("tag_names", issue.message)
    : invalid("body", `title, url, description and notes together ${issue?.message}`);

/** Reads the library's tags only if one of the names may stand for a tag with another spelling. */
const tagsFor = async (contents: Writer, { tag_names }: Partial<Fields>): Promise<ShownTags> =>
  tag_names?.some(mayBeRespelt) ? readTags(contents) : new Map();

/** Applies the given fields. If they change nothing, nothing is written, so `updatedAt` stays. */
export const update = async (
  contents: Writer,
  { content, bookmark }: Found,
  given: Partial<Fields>,
): Promise<Bookmark> => {
  if (given.url && !isSameLink(given.url, bookmark.url) && (await findByUrl(contents, given.url))) {
    throw invalid("url", "must not be the address of another bookmark");
  }
  const tags = await tagsFor(contents, given);
  const changesTo = (current: Draft) => changesIn(current, withFields(current, given, tags));
  const changes = changesTo(content.value);
  if (!changes.success) throw refusalOf(changes.error);
  if (Object.keys(changes.data).length === 0) return bookmark;

  // The changes are computed again from the current content, so that a concurrent write is kept.
  const edit: Edit = (current) => {
    if (!current) return err({ kind: "ContentNotFound" });
    const { data } = changesTo(current);
    return data ? ok(revised(current, data)) : err({ kind: "PreconditionFailed" });
  };
  return bookmarkOf(bookmark.id, await contents.save(content.id, edit));
};

export const addOrUpdate = async (
  contents: Writer,
  given: Partial<Fields> & { url: string },
): Promise<Bookmark> => {
  const saved = await findByUrl(contents, given.url);
  if (saved) return update(contents, saved, savedAgain(saved.bookmark, given));
  const blank = { message: "", tags: [] };
  const draft = draftSchema.safeParse(withFields(blank, given, await tagsFor(contents, given)));
  if (!draft.success) throw refusalOf(draft.error);
  const content = newContent(draft.data);
  await contents.add(content);
  const numbers = await contents.numbersOf([content.id]);
  return bookmarkOf(numbers.get(content.id), content);
};
