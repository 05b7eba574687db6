import { announcer, bulkChange, type ChangeFeed } from "../changes/changes.ts";
import type { ContentRepository } from "../contents/content-repository.ts";
import type { TrashRepository } from "./trash.ts";

/** The same trash, announcing the contents that leave the library or come back. */
export const publishingTrash = (trash: TrashRepository, feed: ChangeFeed): TrashRepository => {
  const announce = announcer(feed);
  return {
    ...trash,
    take: (owner, id, precondition) =>
      announce(owner, trash.take(owner, id, precondition), () => ({ type: "deleted", id })),
    takeAll: (owner, selection) => announce(owner, trash.takeAll(owner, selection), bulkChange),
    restore: (owner, ids) => announce(owner, trash.restore(owner, ids), bulkChange),
    restoreAll: (owner, deletedAt) =>
      announce(owner, trash.restoreAll(owner, deletedAt), bulkChange),
  };
};

/** The same contents, deleting into the trash when asked to. */
export const withTrash = (
  contents: ContentRepository,
  trash: TrashRepository,
): ContentRepository => ({
  ...contents,
  remove: (owner, id, precondition, options) =>
    (options?.trash ? trash.take : contents.remove)(owner, id, precondition, options),
  removeAll: (owner, selection, options) =>
    (options?.trash ? trash.takeAll : contents.removeAll)(owner, selection, options),
});
