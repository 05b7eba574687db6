import { hasTag } from "../compare.ts";
import { tagsIn } from "../components/tag-entry.ts";
import { areSameTags, type Draft, type Version } from "./drafts.ts";

/** Applies the draft's tag changes to the tags of a version that was saved elsewhere. */
export const mergedTags = (draft: Draft, theirs: string[]): string[] => {
  const base = draft.base?.tags ?? [];
  const mine = tagsIn(draft);
  if (areSameTags(base, theirs)) return mine;
  const kept = theirs.filter((tag) => mine.includes(tag) || !base.includes(tag));
  return [...kept, ...mine.filter((tag) => !base.includes(tag) && !hasTag(kept, tag))];
};

const sharedLength = (some: string[], others: string[]) => {
  const index = some.findIndex((line, index) => line !== others[index]);
  return index === -1 ? some.length : index;
};

/** Joins two versions of a message, theirs first. Lines that both start or end with appear once. */
export const bothMessages = (theirMessage: string, myMessage: string): string => {
  const [theirs, mine] = [theirMessage.split("\n"), myMessage.split("\n")];
  const start = sharedLength(theirs, mine);
  const end = sharedLength(theirs.slice(start).reverse(), mine.slice(start).reverse());
  return [...theirs.slice(0, theirs.length - end), ...mine.slice(start)].join("\n");
};

/** The draft as an edit of their version, so that saving it replaces that version's message. */
export const rebased = (draft: Draft, theirs: Version): Draft => ({
  ...draft,
  tags: mergedTags(draft, theirs.tags),
  typing: "",
  base: theirs,
  conflict: undefined,
});
