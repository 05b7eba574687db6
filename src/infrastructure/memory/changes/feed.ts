import { done, err, ok } from "#kit/domain";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ChangeFeed, Listener } from "../../../domain/changes/changes.ts";

const MAX_STREAMS_PER_USER = 20;

/** Delivers changes within one process. `resyncAll` sends a `resync` to every subscriber. */
export const memoryChangeFeed = (): { feed: ChangeFeed; resyncAll: () => void } => {
  const listeners = new Map<OwnerId, Set<Listener>>();
  const streams = new Map<OwnerId, number>();

  const countStream = (reader: OwnerId, step: number) => {
    const count = (streams.get(reader) ?? 0) + step;
    if (count > 0) streams.set(reader, count);
    else streams.delete(reader);
  };

  return {
    feed: {
      async publish(owner, change) {
        for (const listener of listeners.get(owner) ?? []) listener(change);
        return done;
      },

      async subscribe(owner, listener, user) {
        const reader = user ?? owner;
        if (streams.get(reader) === MAX_STREAMS_PER_USER) return err({ kind: "TooManyStreams" });
        countStream(reader, 1);
        const own = listeners.get(owner) ?? new Set();
        listeners.set(owner, own.add(listener));
        return ok(() => {
          if (!own.delete(listener)) return;
          countStream(reader, -1);
          if (own.size === 0) listeners.delete(owner);
        });
      },
    },

    resyncAll() {
      for (const own of listeners.values())
        for (const listener of own) listener({ type: "resync" });
    },
  };
};
