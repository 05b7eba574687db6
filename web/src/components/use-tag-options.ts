import type { TagCount } from "../api/queries.ts";
import { useFoundTags } from "../api/tags.ts";
import { hasTag } from "../format.ts";
import { type TagEntry, withoutHash } from "./tag-entry.ts";

const SHOWN = 8;

const fold = (text: string) => text.normalize().toLowerCase();

/** Known tags that hold what is being typed. Those that start with it come first. */
export const useTagOptions = ({ tags, typing }: TagEntry, isOpen: boolean): TagCount[] => {
  const query = { contains: withoutHash(typing), limit: 50 };
  const isWanted = isOpen && query.contains !== "";
  const known = useFoundTags(query, isWanted);
  if (!isWanted) return [];
  const part = fold(query.contains);
  const rank = ({ name }: TagCount) => (fold(name).startsWith(part) ? 0 : 1);
  return (
    (known.data?.items ?? [])
      // Until its answer comes, the list is the one for an earlier keystroke.
      .filter(({ name }) => !known.isPlaceholderData || fold(name).includes(part))
      .filter(({ name }) => !hasTag(tags, name))
      .sort((one, other) => rank(one) - rank(other))
      .slice(0, SHOWN)
  );
};
