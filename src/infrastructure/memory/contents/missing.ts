import type { StoredContent } from "../../../domain/contents/content.ts";
import { type Incoming, isPoorerCopy } from "../../../domain/contents/incoming.ts";
import { tagKeyOf } from "../../../domain/contents/tag.ts";

const identityOf = ({ value }: StoredContent, isDated: boolean): string =>
  JSON.stringify([value.message, value.tags.map(tagKeyOf).sort(), isDated && value.createdAt]);

/** The rows that aren't duplicates. Each owned content accounts for one row. */
export const missingFrom = (owned: StoredContent[], rows: Incoming[]): Incoming[] => {
  const copies = new Map<string, number>();
  for (const content of owned) {
    for (const identity of [identityOf(content, true), identityOf(content, false)]) {
      copies.set(identity, (copies.get(identity) ?? 0) + 1);
    }
  }
  const seen = new Set<string>();
  return rows.filter(({ content, isDated, sourceId }) => {
    const identity = identityOf(content, isDated);
    if (seen.has(identity + sourceId)) return false;
    seen.add(identity + sourceId);
    const left = copies.get(identity) ?? 0;
    copies.set(identity, left - 1);
    return left <= 0;
  });
};

/** The poorer copy of each missing row that has one. A content that equals some row is none. */
export const poorerCopies = (
  owned: StoredContent[],
  rows: Incoming[],
  missing: Incoming[],
): Map<Incoming, StoredContent> => {
  const given = new Set(rows.map(({ content, isDated }) => identityOf(content, isDated)));
  const byLine = new Map<string | undefined, StoredContent[]>();
  for (const content of owned) {
    if (given.has(identityOf(content, true)) || given.has(identityOf(content, false))) continue;
    for (const line of content.value.message.split("\n", 2)) {
      byLine.set(line, [...(byLine.get(line) ?? []), content]);
    }
  }
  const taken = new Set<StoredContent>();
  const copies = new Map<Incoming, StoredContent>();
  for (const row of missing) {
    const copy = byLine
      .get(row.url)
      ?.find((one) => !taken.has(one) && isPoorerCopy(one.value, row.content.value, row.isDated));
    if (!copy) continue;
    taken.add(copy);
    copies.set(row, copy);
  }
  return copies;
};

export const completed = ([{ content, isDated }, copy]: [
  Incoming,
  StoredContent,
]): StoredContent => {
  const { createdAt } = isDated ? content.value : copy.value;
  return { id: copy.id, value: { ...content.value, createdAt, updatedAt: createdAt } };
};
