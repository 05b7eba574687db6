import type { StoredContent } from "../contents/content.ts";
import { matches, searchableOf } from "../contents/query/matches.ts";
import { mentions } from "../contents/query/query.ts";
import { queryOf, type StoredShare, stateOf } from "./share.ts";
import type { WouldPublish } from "./tag-changes.ts";

/**
 * Finds the shares that would show the merged content, although they keep one of its parts out. A
 * share with `is:duplicate` always counts, because what it matches depends on other contents too.
 */
export const publishedByMerge = (
  shares: StoredShare[],
  parts: StoredContent[],
  whole: StoredContent,
): WouldPublish | undefined => {
  if (shares.length === 0) return undefined;
  const [before, after] = [parts.map(searchableOf), searchableOf(whole)];
  const exposing = shares.filter(({ value }) => {
    if (stateOf(value) === "expired") return false;
    const query = queryOf(value);
    if (mentions(query, "duplicate")) return true;
    return matches(query, after) && !before.every((part) => matches(query, part));
  });
  const shareIds = exposing.map(({ id }) => id).sort();
  return shareIds.length > 0 ? { kind: "WouldPublish", shareIds } : undefined;
};
