// No rename, merge or deletion of a tag may make a share show a content that it did not show,
// except a content that thereby gets a tag which the share asks for.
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
  /** Whether it must not show more. A suspended share counts, since it is meant to come back. */
  isGuarded: boolean;
};

/**
 * The tags that a change takes away and gives, and those that a loose query takes for them.
 * Only a content with one of them can be exposed.
 */
export const keysOf = ({ from, to }: TagChange): Key[] =>
  (to === undefined ? [from] : [from, tagKeyOf(to)]).flatMap(spellingsOf);

export const touchedBy = (change: TagChange, shares: StoredShare[]): TouchedShare[] =>
  shares
    .filter(({ value }) => dependsOnAny(value, keysOf(change)))
    .map(({ id, value }) => {
      const { from, to, publish } = change;
      const q = to === undefined ? value.q : withTagRenamed(value, from, to);
      const isGuarded = !publish && stateOf(value) !== "expired";
      return { id, q, before: queryOf(value), after: queryOf({ ...value, q }), isGuarded };
    });

/** Whether a change of one content breaks the rule. A property test holds the SQL to this. */
export const isExposed = (share: TouchedShare, before: Searchable, after: Searchable): boolean => {
  const withNewTag = { ...before, tagKeys: [...before.tagKeys, ...after.tagKeys] };
  return (
    !matches(share.before, before) &&
    matches(share.after, after) &&
    !matches(share.before, withNewTag)
  );
};
