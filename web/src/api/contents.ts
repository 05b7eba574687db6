import { type Api, bodyOf } from "./answer.ts";
import { batchesOf } from "./batches.ts";
import { LARGEST_PAGE, readAll } from "./queries.ts";
import type { Content } from "./session.ts";

export type Retagging = { addTags?: string[]; removeTags?: string[] };

type BulkChange = Retagging | { delete: true; trash: true } | { moveTo: string };

export const idsOf = (contents: Content[]): string[] => contents.map(({ id }) => id);

/** Gives the number that changed. */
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
