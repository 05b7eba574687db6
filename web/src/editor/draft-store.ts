import { useSyncExternalStore } from "react";
import type { Content } from "../api/contents.ts";
import { useLoggedIn } from "../api/context.ts";
import type { TagEntry } from "../components/tag-entry.ts";
import { tryStorage } from "../storage.ts";

export type Version = Pick<Content, "message" | "tags">;

export type Draft = TagEntry & {
  /** A new content gets its id here, so that saving it again after a failure can't add it twice. */
  id: string;
  message: string;
  /** What an edit started from. */
  base?: Version;
  /** The tags were chosen by hand, so the filter's don't replace them. */
  hasOwnTags?: boolean;
  /** The version that a save collided with. It stays until the user has chosen what to keep. */
  conflict?: Version;
  /** What the capture page was opened with, by which it finds this draft again. */
  capturedMessage?: string;
  /** The link whose title was filled in. If the user takes that out, it isn't added again. */
  titledLink?: string;
};

export type Drafts = {
  bySlot: Record<string, Draft>;
  /** What the slot holds by now, for code that has waited. */
  latest: (slot: string) => Draft | undefined;
  set: (slot: string, draft: Draft | undefined) => void;
};

/** A new content is "sent" from when its editor clears until the server has confirmed it. */
type Stage = "open" | "sent";

const prefixFor = (userId: string) => `tagger drafts ${userId} `;

// Where storage is blocked or full, this copy lets drafts last as long as the page.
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

// Tabs show the same drafts, so that none overwrites another's unseen.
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

/** In all of the user's libraries. */
export const allDrafts = (userId: string): Draft[] =>
  keysOf(userId).flatMap((key) => Object.values(read(key)));

export const discardDrafts = (userId: string): void => {
  for (const key of keysOf(userId)) write(key, {});
};

/** Kept by the browser for each user and library, through closed tabs and expired logins. */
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

/** Those of the chosen library. */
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
