// linkding's clients split tags at spaces and commas. So they see each tag under a "shown" name,
// which has dashes instead: `slow food` is shown as `slow-food`.
import { hash } from "node:crypto";
import type { Key } from "#kit/domain";
import type { TagCount } from "../contents/content-repository.ts";
import { tagKeyOf } from "../contents/tag.ts";
import { ARCHIVED, UNREAD } from "../links/reading-state.ts";

/** All of a library's tags that have the same shown name, the most used first. */
export type ShownTag = { id: number; name: string; tags: TagCount[] };

/** A library's shown tags, keyed by `shownKeyOf(name)`. */
export type ShownTags = ReadonlyMap<Key, ShownTag>;

/** Clients get these two as flags, and not among the tags. */
export const FLAG_KEYS: readonly Key[] = [tagKeyOf(UNREAD), tagKeyOf(ARCHIVED)];

/** Some clients store an id as a signed 32-bit integer. */
export const MAX_ID: number = 2 ** 31 - 1;

export const shownNameOf = (tag: string): string => tag.trim().replace(/[\s\p{Cc},]+/gu, "-");

export const shownKeyOf = (tag: string): Key => tagKeyOf(shownNameOf(tag));

/** Hides the flags, and blank tags, which a database adopted from servant-template can have. */
const isShown = (tag: string): boolean =>
  shownNameOf(tag) !== "" && !FLAG_KEYS.includes(tagKeyOf(tag));

/** Whether a name that a client sends may stand for a tag that is spelt otherwise. */
export const mayBeRespelt = (name: string): boolean => shownNameOf(name).includes("-");

/** Tags have no stored number, so the id comes from the name. */
export const tagIdOf = (name: string): number =>
  (Number.parseInt(hash("sha256", shownKeyOf(name)).slice(0, 12), 16) % MAX_ID) + 1;

/**
 * Groups tags by their shown name, sorted by key. If two names hash to one id, the later name takes
 * the next free id.
 */
export const shownTagsOf = (mostUsedFirst: readonly TagCount[]): ShownTags => {
  const groups = new Map<Key, { name: string; tags: TagCount[] }>();
  for (const tag of mostUsedFirst.filter(({ name }) => isShown(name))) {
    const key = shownKeyOf(tag.name);
    const group = groups.get(key) ?? { name: shownNameOf(tag.name), tags: [] };
    group.tags.push(tag);
    groups.set(key, group);
  }
  const taken = new Set<number>();
  const numbered = [...groups]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([key, group]): [Key, ShownTag] => {
      let id = tagIdOf(group.name);
      while (taken.has(id)) id = (id % MAX_ID) + 1;
      taken.add(id);
      return [key, { id, ...group }];
    });
  return new Map(numbered);
};

/** A content's tags as clients see them. */
export const shownNamesOf = (tags: readonly string[]): string[] => [
  ...new Map(tags.filter(isShown).map((tag) => [shownKeyOf(tag), shownNameOf(tag)])).values(),
];

/**
 * Replaces a content's tags with the names that a client sent. A name is matched first with the
 * content's own tags, which keep their spelling and order, and then with the library's. Any other
 * name is a new tag. Hidden tags stay.
 */
export const withTagNames = (
  own: readonly string[],
  names: readonly string[],
  library: ShownTags,
): string[] => {
  const [wanted, present] = [new Set(names.map(shownKeyOf)), new Set(own.map(shownKeyOf))];
  const kept = own.filter((tag) => !isShown(tag) || wanted.has(shownKeyOf(tag)));
  const added = names.filter((name) => !present.has(shownKeyOf(name)));
  return [...kept, ...added.map((name) => library.get(shownKeyOf(name))?.tags[0]?.name ?? name)];
};
