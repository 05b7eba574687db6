import type { Sql } from "postgres";
import type { Message } from "./message.ts";

// NOTIFY takes a global lock while it commits, so one inside each write would slow all writes.
// Changes are collected for this long instead, and sent together.
const COALESCE_MS = 50;
/** So many fit into a notification, which holds 8,000 bytes. */
const CHANGES_PER_MESSAGE = 60;
const MAX_PENDING = 10_000;

export type Sender = {
  add: (change: Message["changes"][number]) => void;
  heartbeat: () => void;
  close: () => Promise<void>;
};

/**
 * Sends changes in batches, in order. Nothing is retried, since receivers resync when they see a
 * gap in the messages' numbers.
 */
export const createSender = (client: Sql, channel: string, from: string): Sender => {
  const pending: Message["changes"] = [];
  let n = 0;
  let timer: NodeJS.Timeout | undefined;
  let sending = Promise.resolve();

  const send = async (last: boolean) => {
    do {
      const changes = pending.splice(0, CHANGES_PER_MESSAGE);
      const message: Message = { from, n: ++n, changes, last: last && pending.length === 0 };
      await client.notify(channel, JSON.stringify(message)).catch(() => pending.splice(0));
    } while (pending.length >= (last ? 1 : CHANGES_PER_MESSAGE));
  };

  const sendSoon = () => {
    timer ??= setTimeout(() => {
      sending = send(false).then(() => {
        timer = undefined;
        if (pending.length > 0) sendSoon();
      });
    }, COALESCE_MS);
  };

  return {
    add(change) {
      if (pending.push(change) > MAX_PENDING) {
        // Drops the backlog and skips a number, which makes the other instances resync.
        pending.length = 0;
        n += 1;
      }
      sendSoon();
    },
    heartbeat: sendSoon,
    async close() {
      clearTimeout(timer);
      await sending;
      clearTimeout(timer);
      await send(true);
    },
  };
};
