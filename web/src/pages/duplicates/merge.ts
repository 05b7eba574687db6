import { bookmarkDisplayOf } from "../../../../src/domain/links/display.ts";
import { linkIn } from "../../../../src/domain/links/link.ts";
import { linkKeyOf } from "../../../../src/domain/links/link-key.ts";
import { type Api, bodyOf } from "../../api/answer.ts";
import { type Content, idsOf, readAllMatches } from "../../api/contents.ts";
import { restore } from "../../api/trash.ts";

/** The server merges at most this many contents at once. The rest remain listed as duplicates. */
const MOST_MERGED = 100;

/** The contents that have the same link, oldest first. */
export type Copies = { key: string; contents: Content[] };

export const readDuplicates = async (api: Api): Promise<Copies[]> => {
  const all = (await readAllMatches(api, { q: "is:duplicate" })).reverse();
  const byLink = Map.groupBy(all, ({ message }) => linkKeyOf(linkIn(message) ?? ""));
  return [...byLink]
    .map(([key, contents]) => ({ key, contents }))
    .filter(({ contents }) => contents.length > 1);
};

/** False if a copy is a note that only mentions the link. "Merge all" skips such links. */
export const areBookmarks = ({ contents }: Copies): boolean =>
  contents.every(({ message }) => bookmarkDisplayOf(message));

/**
 * Merges the copies, and returns a function that undoes the merge. Without `publish`, it fails if a
 * share would show more than before.
 */
export const merge = async (
  api: Api,
  { contents }: Copies,
  publish: boolean,
): Promise<() => Promise<void>> => {
  const ids = idsOf(contents.slice(0, MOST_MERGED));
  const answer = api.v1.contents.merge.$post({ json: { ids, publish } });
  const { id } = await bodyOf(answer);
  const header = { "If-Match": (await answer).headers.get("ETag") ?? undefined };
  const { message, tags } = contents.find((one) => one.id === id) ?? {};
  return async () => {
    await restore(api, { ids: ids.filter((other) => other !== id) });
    await api.v1.contents[":id"].$patch({ param: { id }, header, json: { message, tags } });
  };
};
