// linkding's clients see only the contents that have a link, and know each by its number in the
// library instead of its UUID.
import { brand } from "#kit/domain";
import { problemFrom } from "#kit/http";
import type { StoredContent } from "../../../domain/contents/content.ts";
import { everything } from "../../../domain/contents/query/query.ts";
import { fieldsOf } from "../../../domain/linkding/bookmark.ts";
import { type ShownTags, shownTagsOf } from "../../../domain/linkding/tags.ts";
import { linkKeyOf } from "../../../domain/links/link-key.ts";
import { contentErrors } from "../contents/errors.ts";
import type { ContentReader } from "../contents/grants.ts";
import { type Bookmark, bookmarkJson } from "./schemas.ts";

/** A library's tags are all read at once, so past this many the rarest are left out. */
const MAX_TAGS_READ = 50_000;

export type Found = { content: StoredContent; bookmark: Bookmark };

const asBookmark = (number: number | undefined, { value }: StoredContent) => {
  const fields = fieldsOf(value);
  return fields && number ? bookmarkJson(number, fields, value) : undefined;
};

/** Leaves out contents without a link, and those that lost their number by a concurrent delete. */
export const bookmarksOf = async (
  contents: ContentReader,
  some: StoredContent[],
): Promise<Bookmark[]> => {
  const numbers = await contents.numbersOf(some.map(({ id }) => id));
  return some.flatMap((content) => asBookmark(numbers.get(content.id), content) ?? []);
};

/** Throws a 404 for a content without a link, which doesn't exist for linkding's clients. */
export const bookmarkOf = (number: number | undefined, content: StoredContent): Bookmark => {
  const bookmark = asBookmark(number, content);
  if (!bookmark) throw problemFrom(contentErrors, { kind: "ContentNotFound" });
  return bookmark;
};

export const findById = async (contents: ContentReader, id: number): Promise<Found> => {
  const content = await contents.getByNumber(id);
  return { content, bookmark: bookmarkOf(id, content) };
};

/** Finds the bookmark with this link, or the newest if there are several. */
export const findByUrl = async (
  contents: ContentReader,
  url: string,
): Promise<Found | undefined> => {
  const query = { kind: "sameLink", key: linkKeyOf(url) } as const;
  const [content] = await contents.list({ query, order: "newest", limit: 1 });
  if (!content) return undefined;
  const [bookmark] = await bookmarksOf(contents, [content]);
  return bookmark && { content, bookmark };
};

export const readTags = async (contents: ContentReader): Promise<ShownTags> =>
  shownTagsOf(
    await contents.listTags({
      query: everything,
      prefix: brand(""),
      order: "count",
      limit: MAX_TAGS_READ,
    }),
  );
