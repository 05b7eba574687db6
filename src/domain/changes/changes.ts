import type { UserId } from "../accounts/user.ts";
import type { ContentId } from "../contents/content.ts";
import { isUnedited } from "../contents/content-edit.ts";
import type { ContentRepository } from "../contents/content-repository.ts";
import type { AsyncResult, Result } from "../result.ts";

/** Says what changed, never what it says. `resync` means that changes may have been missed. */
export type Change =
  | { type: "created" | "updated" | "deleted"; id: ContentId }
  | { type: "bulk"; affected: number }
  | { type: "resync" };

export type Listener = (change: Change) => void;

export type ChangeFeed = {
  /** Returns at once. Delivery, to this instance and the others, never holds a write up. */
  publish: (user: UserId, change: Change) => AsyncResult<void, never>;
  /** Gives the function that ends the subscription. */
  subscribe: (
    user: UserId,
    listener: Listener,
  ) => AsyncResult<() => void, { kind: "TooManyStreams" }>;
};

export type ChangeDependencies = { changes: ChangeFeed };

const bulk = (affected: number): Change | undefined =>
  affected > 0 ? { type: "bulk", affected } : undefined;

/** The same repository, announcing each write after it has been committed. */
export const publishing = (contents: ContentRepository, feed: ChangeFeed): ContentRepository => {
  const announce = async <T, E extends { kind: string }>(
    user: UserId,
    write: AsyncResult<T, E>,
    changeOf: (value: T) => Change | undefined,
  ): Promise<Result<T, E>> => {
    const result = await write;
    const change = result.ok ? changeOf(result.value) : undefined;
    if (change) await feed.publish(user, change);
    // The connection may have been lost after the commit.
    if (!result.ok && result.error.kind === "StorageUnavailable") {
      await feed.publish(user, { type: "resync" });
    }
    return result;
  };

  return {
    ...contents,
    add: (user, content) =>
      announce(user, contents.add(user, content), () => ({ type: "created", id: content.id })),
    save: (user, id, edit) =>
      announce(user, contents.save(user, id, edit), ({ value }) => ({
        type: isUnedited(value) ? "created" : "updated",
        id,
      })),
    remove: (user, id, holds) =>
      announce(user, contents.remove(user, id, holds), () => ({ type: "deleted", id })),
    addMissing: (user, rows, dryRun, confirm) =>
      announce(
        user,
        contents.addMissing(user, rows, dryRun, confirm),
        ({ imported, completed = 0 }) => bulk(dryRun ? 0 : imported + completed),
      ),
    retag: (user, selection, retagging) =>
      announce(user, contents.retag(user, selection, retagging), bulk),
    removeAll: (user, selection) => announce(user, contents.removeAll(user, selection), bulk),
  };
};
