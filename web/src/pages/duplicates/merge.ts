import { bookmarkDisplayOf } from "../../../../src/domain/links/display.ts";
import { linkIn } from "../../../../src/domain/links/link.ts";
import { linkKeyOf } from "../../../../src/domain/links/link-key.ts";
import { type Api, bodyOf } from "../../api/answer.ts";
import { type Content, idsOf, readAllMatches } from "../../api/contents.ts";
import { restore } from "../../api/trash.ts";

/** The server merges no more at once. Any others are then still copies of the result. */
const MOST_MERGED = 100;

/** The contents with one link, oldest first. */
export type Copies = { key: string; contents: Content[] };

export const readDuplicates = async (api: Api): Promise<Copies[]> => {
  const all = (await readAllMatches(api, { q: "is:duplicate" })).reverse();
  const byLink = Map.groupBy(all, ({ message }) => linkKeyOf(linkIn(message) ?? ""));
  return [...byLink]
    .map(([key, contents]) => ({ key, contents }))
    .filter(({ contents }) => contents.length > 1);
};

/** A note that merely mentions the link is not merged unseen. */
export const areBookmarks = ({ contents }: Copies): boolean =>
  contents.every(({ message }) => bookmarkDisplayOf(message));

/** Gives the function that undoes it. Unless told to `publish`, fails if a share would show more. */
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
