import type { AsyncResult, Result } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { UserId } from "../accounts/user.ts";
import type { ContentId } from "../contents/content.ts";
import { isUnedited } from "../contents/content-edit.ts";
import type { ContentRepository } from "../contents/content-repository.ts";

/**
 * Says what changed, never what it says. `searches` is about the pinned searches, and `resync` means
 * that changes may have been missed.
 */
export type Change =
  | { type: "created" | "updated" | "deleted"; id: ContentId }
  | { type: "bulk"; affected: number }
  | { type: "searches" | "resync" };

export type Listener = (change: Change) => void;

export type ChangeFeed = {
  /** Returns at once. Delivery, to this instance and the others, never holds a write up. */
  publish: (owner: OwnerId, change: Change) => AsyncResult<void, never>;
  /** Gives the function that ends the subscription. It counts against `reader`, or else the owner. */
  subscribe: (
    owner: OwnerId,
    listener: Listener,
    reader?: UserId,
  ) => AsyncResult<() => void, { kind: "TooManyStreams" }>;
};

export const bulk = (affected: number): Change | undefined =>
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
    // The connection may have been lost after the commit.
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
    remove: (owner, id, holds, options) =>
      announce(owner, contents.remove(owner, id, holds, options), () => ({ type: "deleted", id })),
    addMissing: (owner, rows, dryRun, confirm) =>
      announce(
        owner,
        contents.addMissing(owner, rows, dryRun, confirm),
        ({ imported, completed = 0, superseded = 0 }) =>
          bulk(dryRun ? 0 : imported + completed + superseded),
      ),
    retag: (owner, selection, retagging) =>
      announce(owner, contents.retag(owner, selection, retagging), bulk),
    changeTag: (owner, change) => announce(owner, contents.changeTag(owner, change), bulk),
    merge: (owner, ids, options) =>
      announce(owner, contents.merge(owner, ids, options), () => bulk(new Set(ids).size)),
    move: (owner, selection, target) =>
      announce(target, announce(owner, contents.move(owner, selection, target), bulk), bulk),
    removeAll: (owner, selection, options) =>
      announce(owner, contents.removeAll(owner, selection, options), bulk),
  };
};
