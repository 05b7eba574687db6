import { v7 } from "uuid";
import type { Content } from "../api/contents.ts";
import { tagsIn } from "../components/tag-entry.ts";
import { type Draft, type Drafts, useStoredDrafts, type Version } from "./draft-store.ts";

export type { Draft, Drafts, Version };

/**
 * Each editor keeps its draft under a key, its slot. This is the slot of the composer. An edit's
 * slot is the content's id.
 */
export const NEW = "new";

export const blankDraft = (): Draft => ({ id: v7(), message: "", tags: [], typing: "" });

export const draftOf = ({ id, message, tags }: Content): Draft => ({
  id,
  message,
  tags,
  typing: "",
  base: { message, tags },
});

export const areSameTags = (some: string[], others: string[]): boolean =>
  some.length === others.length && some.every((tag, index) => tag === others[index]);

export const versionOf = (draft: Draft): Version => ({
  message: draft.message,
  tags: tagsIn(draft),
});

export const differsFrom = (draft: Draft, { message, tags }: Version): boolean =>
  draft.message !== message || !areSameTags(tagsIn(draft), tags);

/** Whether giving the draft up would lose anything. */
export const isUnsaved = (draft: Draft): boolean =>
  draft.base ? differsFrom(draft, draft.base) : draft.message.trim() !== "";

/**
 * Sets a draft's message. Typing into an emptied editor starts a new content with a new id, because
 * a save under the old id may have reached the server unconfirmed.
 */
export const withMessage = (draft: Draft, message: string): Draft => ({
  ...draft,
  id: draft.base || isUnsaved(draft) ? draft.id : v7(),
  message,
});

/**
 * Adds a draft from another library as a new content, in a new slot so that no draft is replaced.
 */
export const addAsNew = (
  drafts: Drafts,
  { message, tags, typing, capturedMessage }: Draft,
): void => {
  const id = v7();
  drafts.set(id, { id, message, tags, typing, capturedMessage });
};

export const useDrafts = (): Drafts => useStoredDrafts("open");
