import { useCallback, useEffect, useState } from "react";
import { v7 } from "uuid";
import { useLoggedIn } from "../api/context.ts";
import type { Content } from "../api/session.ts";
import type { TagEntry } from "../components/tag-input.tsx";

export type Draft = TagEntry & {
  /** A new content gets its id here, so that saving it again after a failure can't add it twice. */
  id: string;
  message: string;
  /** The `updatedAt` that an edit started from. */
  basedOn?: string;
};

/** The slot of the content that is being written. An edit's slot is its content's id. */
export const NEW = "new";

export type Drafts = {
  bySlot: Record<string, Draft>;
  set: (slot: string, draft: Draft | undefined) => void;
};

export const blankDraft = (): Draft => ({ id: v7(), message: "", tags: [], typing: "" });

export const draftOf = ({ id, message, tags, updatedAt }: Content): Draft => ({
  id,
  message,
  tags,
  typing: "",
  basedOn: updatedAt,
});

const keyFor = (userId: string, libraryId = "") => `tagger drafts ${userId} ${libraryId}`.trim();

// Storage can be blocked or full. Drafts then last as long as the page.
const ifStorable = <T>(use: () => T): T | undefined => {
  try {
    return use();
  } catch {
    return undefined;
  }
};

export const discardDrafts = (userId: string): void =>
  ifStorable(() => {
    for (const key of Object.keys(sessionStorage)) {
      if (key.startsWith(keyFor(userId))) sessionStorage.removeItem(key);
    }
  });

/** Unsaved text, kept by the tab for each library, through reloads, failed saves and expired logins. */
export const useDrafts = (): Drafts => {
  const { me, library } = useLoggedIn();
  const key = keyFor(me.id, library.id);
  const [bySlot, setBySlot] = useState<Drafts["bySlot"]>(
    () => ifStorable(() => JSON.parse(sessionStorage.getItem(key) ?? "")) ?? {},
  );
  useEffect(
    () => ifStorable(() => sessionStorage.setItem(key, JSON.stringify(bySlot))),
    [key, bySlot],
  );

  const set = useCallback((slot: string, draft: Draft | undefined) => {
    setBySlot(({ [slot]: _, ...others }) => (draft ? { ...others, [slot]: draft } : others));
  }, []);
  return { bySlot, set };
};
