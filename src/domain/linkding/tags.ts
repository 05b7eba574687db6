// linkding's clients split tags at spaces and commas, so they are shown a tag with dashes for those.
import { hash } from "node:crypto";
import type { Key } from "#kit/domain";
import type { TagCount } from "../contents/content-repository.ts";
import { tagKeyOf } from "../contents/tag.ts";
import { ARCHIVED, UNREAD } from "../links/reading-state.ts";

/** A library's tags that are shown under one name, with the most used first. */
export type ShownTag = { id: number; name: string; tags: TagCount[] };

/** By `shownKeyOf` their names. */
export type ShownTags = ReadonlyMap<Key, ShownTag>;

/** Clients get these two as flags, and not among the tags. */
export const FLAG_KEYS: readonly Key[] = [tagKeyOf(UNREAD), tagKeyOf(ARCHIVED)];

/** Some clients keep an id in 32 bits, with a sign. */
export const MAX_ID: number = 2 ** 31 - 1;

export const shownNameOf = (tag: string): string => tag.trim().replace(/[\s\p{Cc},]+/gu, "-");

export const shownKeyOf = (tag: string): Key => tagKeyOf(shownNameOf(tag));

/** An adopted tag can be blank, and no client could send that back. */
const isShown = (tag: string): boolean =>
  shownNameOf(tag) !== "" && !FLAG_KEYS.includes(tagKeyOf(tag));

/** Whether a name that a client sends may stand for a tag that is spelt otherwise. */
export const mayBeRespelt = (name: string): boolean => shownNameOf(name).includes("-");

/** Tags have no stored number, so the id comes from the name. */
export const tagIdOf = (name: string): number =>
  (Number.parseInt(hash("sha256", shownKeyOf(name)).slice(0, 12), 16) % MAX_ID) + 1;

/** In the order of their keys. Where two names give one id, the later takes the next that is free. */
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
 * A content's tags once a client has sent all their names. A name stands first for the content's own
 * tags, which keep their spelling and order, then for one of the library's, and else for a new one.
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
