import { setMaxListeners } from "node:events";
import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Context } from "hono";
import type { AppEnv } from "../env.ts";

const PROBE_MS = 100;

/** One signal serves a whole connection, because one per request costs as much as a small query. */
type Watch = { signal: AbortSignal; latest: ServerResponse };

const watches = new WeakMap<Socket, Watch>();

/**
 * Finds out whether a client that has closed its sending side is gone or is still waiting. Only a
 * write can tell. So the client is sent a `100 Continue`, which HTTP/1.1 clients ignore. If it is
 * gone, the next write fails, even an empty one, and the socket closes.
 */
const probe = (socket: Socket, watch: Watch): void => {
  let isProbed = false;
  const timer = setInterval(() => {
    const { latest } = watch;
    if (socket.destroyed) return clearInterval(timer);
    if (!socket.writable || latest.headersSent) return;
    if (isProbed) {
      socket.write("");
    } else if (latest.req.httpVersion === "1.1" && latest.socket) {
      latest.writeContinue();
      isProbed = true;
    }
  }, PROBE_MS).unref();
};

const startWatching = (socket: Socket, latest: ServerResponse): Watch => {
  const controller = new AbortController();
  const watch = { signal: controller.signal, latest };
  setMaxListeners(0, watch.signal);
  const onClose = () => {
    if (!watch.latest.writableEnded) controller.abort();
  };
  if (socket.closed) setImmediate(onClose);
  else socket.once("close", onClose);
  if (socket.readableEnded) probe(socket, watch);
  else socket.once("end", () => probe(socket, watch));
  watches.set(socket, watch);
  return watch;
};

/** A signal that aborts if the client disconnects before it has its answer. */
export const disconnectSignalOf = (c: Context<AppEnv>): AbortSignal => {
  const { incoming, outgoing } = c.env ?? {};
  if (!incoming || !outgoing) return c.req.raw.signal;
  const watch = watches.get(incoming.socket) ?? startWatching(incoming.socket, outgoing);
  watch.latest = outgoing;
  return watch.signal;
};
