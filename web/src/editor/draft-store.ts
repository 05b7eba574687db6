import { useSyncExternalStore } from "react";
import type { Content } from "../api/contents.ts";
import { useLoggedIn } from "../api/context.ts";
import type { TagEntry } from "../components/tag-entry.ts";
import { tryStorage } from "../storage.ts";

export type Version = Pick<Content, "message" | "tags">;

export type Draft = TagEntry & {
  /** The client chooses a new content's id, so that repeating a failed save can't add it twice. */
  id: string;
  message: string;
  /** The version that an edit started from. A new content has none. */
  base?: Version;
  /** The user has changed the tags, so the filter's tags no longer replace them. */
  hasOwnTags?: boolean;
  /** The version that a save collided with. It stays until the user has chosen what to keep. */
  conflict?: Version;
  /** The message that the capture page was opened with. The page finds its draft again by this. */
  capturedMessage?: string;
  /** The link whose title was filled in. If the user takes that out, it isn't added again. */
  titledLink?: string;
};

export type Drafts = {
  bySlot: Record<string, Draft>;
  /**
   * Reads the slot's current draft. `bySlot` is a snapshot, and may be outdated after an `await`.
   */
  latest: (slot: string) => Draft | undefined;
  set: (slot: string, draft: Draft | undefined) => void;
};

/**
 * A draft is "open" while an editor shows it. A new content's draft is "sent" from when its editor
 * clears until the server confirms it.
 */
type Stage = "open" | "sent";

const prefixFor = (userId: string) => `tagger drafts ${userId} `;

// Also keeps the drafts until the page closes, in case `localStorage` is blocked or full.
const cache = new Map<string, Drafts["bySlot"]>();
const listeners = new Set<() => void>();

const read = (key: string): Drafts["bySlot"] => {
  const bySlot =
    cache.get(key) ?? tryStorage(() => JSON.parse(localStorage.getItem(key) ?? "")) ?? {};
  cache.set(key, bySlot);
  return bySlot;
};

const notify = () => {
  for (const listener of listeners) listener();
};

const write = (key: string, bySlot: Drafts["bySlot"]) => {
  cache.set(key, bySlot);
  tryStorage(() => {
    if (Object.keys(bySlot).length === 0) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(bySlot));
  });
  notify();
};

// All tabs show the same drafts, so that one tab can't silently overwrite another's.
addEventListener("storage", ({ key }) => {
  if (key !== null && cache.delete(key)) notify();
});

const subscribe = (onChange: () => void) => {
  listeners.add(onChange);
  return () => listeners.delete(onChange);
};

const keysOf = (userId: string) =>
  [...new Set([...cache.keys(), ...(tryStorage(() => Object.keys(localStorage)) ?? [])])].filter(
    (key) => key.startsWith(prefixFor(userId)),
  );

/** The user's drafts in all libraries. */
export const allDrafts = (userId: string): Draft[] =>
  keysOf(userId).flatMap((key) => Object.values(read(key)));

export const discardDrafts = (userId: string): void => {
  for (const key of keysOf(userId)) write(key, {});
};

/** A user's drafts in one library. They are in `localStorage`, and outlive tabs and logins. */
export const draftsIn = (userId: string, libraryId: string, stage: Stage = "open"): Drafts => {
  const key = `${prefixFor(userId)}${stage} ${libraryId}`;
  return {
    bySlot: read(key),
    latest: (slot) => read(key)[slot],
    set(slot, draft) {
      const { [slot]: _, ...others } = read(key);
      write(key, draft ? { ...others, [slot]: draft } : others);
    },
  };
};

/** The drafts of the current library. The component renders again when they change. */
export const useStoredDrafts = (stage: Stage): Drafts => {
  const { me, library } = useLoggedIn();
  useSyncExternalStore(subscribe, () => draftsIn(me.id, library.id, stage).bySlot);
  return draftsIn(me.id, library.id, stage);
};

/** The ids of the libraries that hold a draft of the wanted kind. */
export const librariesWith = (userId: string, isWanted: (draft: Draft) => boolean): string[] => {
  const keys = keysOf(userId).filter((key) => Object.values(read(key)).some(isWanted));
  return [...new Set(keys.map((key) => key.slice(key.lastIndexOf(" ") + 1)))];
};
