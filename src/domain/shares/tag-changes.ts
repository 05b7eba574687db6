// Keeps a change of a tag from publishing contents by accident. The rule is that renaming, merging
// or deleting a tag must not make a share show a content that it kept out. The one exception is a
// content that thereby gets a tag which the share asks for.
import type { Key } from "#kit/domain";
import { spellingsOf } from "../contents/query/loose.ts";
import { matches, type Searchable } from "../contents/query/matches.ts";
import type { Query } from "../contents/query/query.ts";
import { withTagRenamed } from "../contents/query/renaming.ts";
import type { TagChange } from "../contents/retagging.ts";
import { tagKeyOf } from "../contents/tag.ts";
import { dependsOnAny, queryOf, type ShareId, type StoredShare, stateOf } from "./share.ts";

export type WouldPublish = { kind: "WouldPublish"; shareIds: ShareId[] };

/** What a change of a tag does to one share. */
export type TouchedShare = {
  id: ShareId;
  /** The query's new text. */
  q: string;
  before: Query;
  after: Query;
  /** Whether the rule applies to this share. It does to a suspended one, which may be resumed. */
  isGuarded: boolean;
};

/**
 * The keys of a change's old and new tag, in every spelling that a loose query accepts. Only a
 * content with one of these can be exposed.
 */
export const affectedKeysOf = ({ from, to }: TagChange): Key[] =>
  (to === undefined ? [from] : [from, tagKeyOf(to)]).flatMap(spellingsOf);

export const touchedBy = (change: TagChange, shares: StoredShare[]): TouchedShare[] =>
  shares
    .filter(({ value }) => dependsOnAny(value, affectedKeysOf(change)))
    .map(({ id, value }) => {
      const { from, to, publish } = change;
      const q = to === undefined ? value.q : withTagRenamed(value, from, to);
      const isGuarded = !publish && stateOf(value) !== "expired";
      return { id, q, before: queryOf(value), after: queryOf({ ...value, q }), isGuarded };
    });

/**
 * Whether changing one content's tags breaks the rule. A property test checks that the SQL agrees.
 */
export const isExposed = (share: TouchedShare, before: Searchable, after: Searchable): boolean => {
  // If the old query matches once the new tag is added, the share asks for that tag.
  const withNewTag = { ...before, tagKeys: [...before.tagKeys, ...after.tagKeys] };
  return (
    !matches(share.before, before) &&
    matches(share.after, after) &&
    !matches(share.before, withNewTag)
  );
};
