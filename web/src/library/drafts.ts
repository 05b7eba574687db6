import { v7 } from "uuid";
import type { Content } from "../api/session.ts";
import { tagsIn } from "../components/tag-entry.ts";
import { type Draft, type Drafts, useStoredDrafts, type Version } from "./draft-store.ts";

export type { Draft, Drafts, Version };

/** The slot of the content that is being written. An edit's slot is its content's id. */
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

/** Whether giving the draft up would lose anything. */
export const isUnsaved = (draft: Draft): boolean =>
  draft.base
    ? draft.message !== draft.base.message || !areSameTags(tagsIn(draft), draft.base.tags)
    : draft.message.trim() !== "";

export const useDrafts = (): Drafts => useStoredDrafts("open");
