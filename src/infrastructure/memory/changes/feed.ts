import type { UserId } from "../../../domain/accounts/user.ts";
import type { ChangeFeed, Listener } from "../../../domain/changes/changes.ts";
import { done, err, ok } from "../../../domain/result.ts";

const MAX_STREAMS_PER_USER = 20;

/** The feed within one process. */
export const memoryChangeFeed = (): { feed: ChangeFeed; resyncAll: () => void } => {
  const listeners = new Map<UserId, Set<Listener>>();
  return {
    feed: {
      async publish(user, change) {
        for (const listener of listeners.get(user) ?? []) listener(change);
        return done;
      },

      async subscribe(user, listener) {
        const own = listeners.get(user) ?? new Set();
        if (own.size >= MAX_STREAMS_PER_USER) return err({ kind: "TooManyStreams" });
        listeners.set(user, own.add(listener));
        return ok(() => {
          if (own.delete(listener) && own.size === 0) listeners.delete(user);
        });
      },
    },

    resyncAll() {
      for (const own of listeners.values())
        for (const listener of own) listener({ type: "resync" });
    },
  };
};
