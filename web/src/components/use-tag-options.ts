import { bestMatches, CANDIDATE_LIMIT, useFoundTags } from "../api/tags.ts";
import { hasTag } from "../compare.ts";
import { formatNumber } from "../format.ts";
import { type TagEntry, withoutHash } from "./tag-entry.ts";

/** A suggestion in the tag input. Choosing it adds the tags in `names`. */
export type TagOption = { label: string; hint: string; names: string[] };

/**
 * Suggests the existing tags that contain the typed text. If there are none and the text has
 * several words, it offers those as separate tags, because in many other apps a space ends a tag.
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
