import { hasTag } from "../compare.ts";
import { type Answer, type Api, bodyOf } from "./answer.ts";
import { batchesOf } from "./batches.ts";
import { LARGEST_PAGE, readAll } from "./queries.ts";

export type Content = Answer<Api["v1"]["contents"]["$post"]>;

export type Retagging = { addTags?: string[]; removeTags?: string[] };

type BulkChange = Retagging | { delete: true; trash: true } | { moveTo: string };

export const idsOf = (contents: Content[]): string[] => contents.map(({ id }) => id);

/** Applies the change in batches, and returns the number of contents that it affected. */
export const changeAll = async (
  api: Api,
  contents: Content[],
  change: BulkChange,
): Promise<number> => {
  let affected = 0;
  for (const ids of batchesOf(idsOf(contents))) {
    affected += (await bodyOf(api.v1.contents.bulk.$post({ json: { ids, ...change } }))).affected;
  }
  return affected;
};

export const readAllMatches = (
  api: Api,
  search: { q?: string; loose?: "true"; tag?: string[] },
): Promise<Content[]> =>
  readAll((cursor) =>
    bodyOf(api.v1.contents.$get({ query: { ...search, cursor, limit: LARGEST_PAGE } })),
  );

/** Puts the added and removed tags back as they were in `before`. Other tags are left alone. */
export const undoRetagging = async (
  api: Api,
  before: Content[],
  { addTags = [], removeTags = [] }: Retagging,
): Promise<void> => {
  for (const added of addTags) {
    const without = before.filter(({ tags }) => !hasTag(tags, added));
    await changeAll(api, without, { removeTags: [added] });
  }
  const spellings = new Set(
    before.flatMap(({ tags }) => tags.filter((tag) => hasTag(removeTags, tag))),
  );
  for (const removed of spellings) {
    const having = before.filter(({ tags }) => tags.includes(removed));
    await changeAll(api, having, { addTags: [removed] });
  }
};
