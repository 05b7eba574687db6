import { bestMatches, CANDIDATE_LIMIT, useFoundTags } from "../api/tags.ts";
import { hasTag } from "../compare.ts";
import { formatNumber } from "../format.ts";
import { type TagEntry, withoutHash } from "./tag-entry.ts";

/** `names` are the tags that choosing it adds. */
export type TagOption = { label: string; hint: string; names: string[] };

/**
 * Known tags that hold what is being typed. A tag may have spaces, but elsewhere a space ends one,
 * so the words of an unknown tag are offered as separate tags too.
 */
export const useTagOptions = ({ tags, typing }: TagEntry, isOpen: boolean): TagOption[] => {
  const typed = withoutHash(typing);
  const isWanted = isOpen && typed !== "";
  const found =
    useFoundTags({ contains: typed, limit: CANDIDATE_LIMIT }, isWanted).data?.items ?? [];
  if (!isWanted) return [];

  const known = bestMatches(
    found.filter(({ name }) => !hasTag(tags, name)),
    typed,
  );
  const words = typed.split(/\s+/);
  if (known.length === 0 && words.length > 1) {
    return [{ label: words.join(", "), hint: `as ${words.length} tags`, names: words }];
  }
  return known.map(({ name, count }) => ({
    label: name,
    hint: formatNumber(count),
    names: [name],
  }));
};
