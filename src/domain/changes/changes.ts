import type { AsyncResult, Result } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { UserId } from "../accounts/user.ts";
import type { ContentId } from "../contents/content.ts";
import { isUnedited } from "../contents/content-edit.ts";
import type { ContentRepository } from "../contents/content-repository.ts";

/**
 * An event that names what changed, and never holds its text. `searches` means that a pinned search
 * changed, and `resync` that changes may have been missed.
 */
export type Change =
  | { type: "created" | "updated" | "deleted"; id: ContentId }
  | { type: "bulk"; affected: number }
  | { type: "searches" | "resync" };

export type Listener = (change: Change) => void;

export type ChangeFeed = {
  /** Returns at once. Delivery, to this instance and the others, never holds a write up. */
  publish: (owner: OwnerId, change: Change) => AsyncResult<void, never>;
  /**
   * Returns the function that unsubscribes. The subscription counts toward the stream limit of
   * `reader`, who is the owner by default.
   */
  subscribe: (
    owner: OwnerId,
    listener: Listener,
    reader?: UserId,
  ) => AsyncResult<() => void, { kind: "TooManyStreams" }>;
};

/** The event for a write to many contents. A write that affected none has no event. */
export const bulkChange = (affected: number): Change | undefined =>
  affected > 0 ? { type: "bulk", affected } : undefined;

type Announce = <T, E extends { kind: string }>(
  owner: OwnerId,
  write: AsyncResult<T, E>,
  changeOf: (value: T) => Change | undefined,
) => Promise<Result<T, E>>;

/** Waits for a write, and publishes what it has changed. */
export const announcer =
  (feed: ChangeFeed): Announce =>
  async (owner, write, changeOf) => {
    const result = await write;
    const change = result.ok ? changeOf(result.value) : undefined;
    if (change) await feed.publish(owner, change);
    // The write may have been committed before the connection was lost, so readers must check.
    if (!result.ok && result.error.kind === "StorageUnavailable") {
      await feed.publish(owner, { type: "resync" });
    }
    return result;
  };

/** The same repository, announcing each write after it has been committed. */
export const publishing = (contents: ContentRepository, feed: ChangeFeed): ContentRepository => {
  const announce = announcer(feed);
  return {
    ...contents,
    add: (owner, content, confirm) =>
      announce(owner, contents.add(owner, content, confirm), () => ({
        type: "created",
        id: content.id,
      })),
    save: (owner, id, edit) =>
      announce(owner, contents.save(owner, id, edit), ({ value }) => ({
        type: isUnedited(value) ? "created" : "updated",
        id,
      })),
    remove: (owner, id, precondition, options) =>
      announce(owner, contents.remove(owner, id, precondition, options), () => ({
        type: "deleted",
        id,
      })),
    addMissing: (owner, rows, dryRun, confirm) =>
      announce(
        owner,
        contents.addMissing(owner, rows, dryRun, confirm),
        ({ imported, completed = 0, superseded = 0 }) =>
          bulkChange(dryRun ? 0 : imported + completed + superseded),
      ),
    retag: (owner, selection, retagging) =>
      announce(owner, contents.retag(owner, selection, retagging), bulkChange),
    changeTag: (owner, change) => announce(owner, contents.changeTag(owner, change), bulkChange),
    merge: (owner, ids, options) =>
      announce(owner, contents.merge(owner, ids, options), () => bulkChange(new Set(ids).size)),
    // A move changes two libraries, so both get an event.
    move: (owner, selection, target) =>
      announce(
        target,
        announce(owner, contents.move(owner, selection, target), bulkChange),
        bulkChange,
      ),
    removeAll: (owner, selection, options) =>
      announce(owner, contents.removeAll(owner, selection, options), bulkChange),
  };
};
