import type { StoredContent } from "../../../domain/contents/content.ts";
import type { Incoming } from "../../../domain/contents/incoming.ts";
import { tagKeyOf } from "../../../domain/contents/tag.ts";

const identityOf = ({ value }: StoredContent, isDated: boolean): string =>
  JSON.stringify([value.message, value.tags.map(tagKeyOf).sort(), isDated && value.createdAt]);

/** The rows that aren't duplicates. Each owned content accounts for one row. */
export const missingFrom = (owned: StoredContent[], rows: Incoming[]): StoredContent[] => {
  const copies = new Map<string, number>();
  for (const content of owned) {
    for (const identity of [identityOf(content, true), identityOf(content, false)]) {
      copies.set(identity, (copies.get(identity) ?? 0) + 1);
    }
  }
  const seen = new Set<string>();
  return rows.flatMap(({ content, isDated, sourceId }) => {
    const identity = identityOf(content, isDated);
    if (seen.has(identity + sourceId)) return [];
    seen.add(identity + sourceId);
    const left = copies.get(identity) ?? 0;
    copies.set(identity, left - 1);
    return left > 0 ? [] : [content];
  });
};
