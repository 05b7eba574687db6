import { randomUUID } from "node:crypto";
import type { Sql } from "postgres";
import { type Address, createClient, type ServerSettings } from "#kit/postgres";
import { type Closers, codeOf, type Logger } from "#kit/runtime";
import type { ChangeFeed } from "../../../domain/changes/changes.ts";
import { project } from "../../../project.ts";
import { memoryChangeFeed } from "../../memory/changes/feed.ts";
import { channelOf, parseMessage } from "./message.ts";
import { createSender } from "./sender.ts";

const HEARTBEAT_MS = 3000;
const SILENCE_MS = 3 * HEARTBEAT_MS;
/** The SQLSTATE with which PgBouncer refuses a connection setting that it doesn't know. */
const REFUSED_SETTING = "08P01";
const READ_ONLY = "25006";

/** What to tell the operator. A LISTEN that succeeded and then hears nothing points to a pooler. */
const adviceOn = (failure: string | undefined): string => {
  if (failure === READ_ONLY)
    return "The server is a standby. Promote it, or give the primary's address";
  if (failure) return `The last try failed with ${failure}`;
  return "Behind a pooler in transaction mode, set direct_url to the server itself";
};

/**
 * Delivers to this instance's subscribers directly, and to the other instances through NOTIFY. One
 * LISTEN connection serves them all. Wherever a change may have been lost, everyone gets a resync.
 */
export const openPostgresChangeFeed = async (
  pool: Sql,
  directAddress: Address,
  log: Logger,
  closers: Closers,
): Promise<ChangeFeed> => {
  const self = randomUUID();
  const { feed: local, resyncAll } = memoryChangeFeed();
  const channel = await channelOf(pool);
  const sender = createSender(pool, channel, self);
  const peers = new Map<string, { n: number; heardAt: number }>();
  let heardAt = performance.now();

  const receive = (payload: string) => {
    const message = parseMessage(payload);
    heardAt = performance.now();
    if (!message || message.from === self) return;
    const { from, n, changes, last } = message;
    const known = peers.get(from);
    if (known && n !== known.n + 1) resyncAll();
    if (last) peers.delete(from);
    else peers.set(from, { n, heardAt });
    for (const [owner, change] of changes) void local.publish(owner, change);
  };

  // The server counts a connection that only listens as idle, and may be set to close those.
  let settings: ServerSettings = { idle_session_timeout: "0" };
  const listen = () => {
    heardAt = performance.now();
    const client = createClient(directAddress, {
      connection: { application_name: `${project.name} listener`, ...settings },
    });
    // The driver reconnects by itself, and calls `resyncAll` each time it listens again. It doesn't
    // retry a first attempt that fails, but the timer below then notices the silence and does.
    let failure: string | undefined;
    const listening = client.listen(channel, receive, resyncAll).catch((error: unknown) => {
      failure = codeOf(error);
    });
    return { listening, failure: () => failure, end: () => client.end({ timeout: 0 }) };
  };
  let listener = listen();

  const timer = setInterval(() => {
    sender.heartbeat();
    const longAgo = performance.now() - SILENCE_MS;
    if (heardAt < longAgo) {
      const advice = adviceOn(listener.failure());
      log.warn(`The change feed doesn't hear its own heartbeat; connecting again. ${advice}`);
      void listener.end();
      listener = listen();
      resyncAll();
    }
    for (const [id, peer] of peers) {
      // A peer that fell silent may have been killed between a commit and its notification.
      if (peer.heardAt < longAgo && peers.delete(id)) resyncAll();
    }
  }, HEARTBEAT_MS);

  closers.add(async () => {
    clearInterval(timer);
    await Promise.all([sender.close(), listener.end()]);
  });
  await listener.listening;
  if (listener.failure() === REFUSED_SETTING) {
    settings = {};
    void listener.end();
    listener = listen();
    await listener.listening;
  }
  sender.heartbeat();

  return {
    subscribe: local.subscribe,
    publish(owner, change) {
      sender.add([owner, change]);
      return local.publish(owner, change);
    },
  };
};
