import { announcer, type Change, type ChangeFeed } from "../changes/changes.ts";
import type { SearchRepository } from "./search.ts";

const changed = (): Change => ({ type: "searches" });

/** The same repository, announcing each write. */
export const publishingSearches = (
  searches: SearchRepository,
  feed: ChangeFeed,
): SearchRepository => {
  const announce = announcer(feed);
  return {
    ...searches,
    add: (owner, fields) => announce(owner, searches.add(owner, fields), changed),
    update: (owner, id, changes) => announce(owner, searches.update(owner, id, changes), changed),
    remove: (owner, id) => announce(owner, searches.remove(owner, id), changed),
  };
};
