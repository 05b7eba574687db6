import { setMaxListeners } from "node:events";
import { CloseCode, MessageType, type SubscribeMessage } from "graphql-ws";
import type { Runtime } from "#kit/http";
import type { Operations } from "./operation.ts";
import { GOING_AWAY, SOCKET_LIMITS as limits } from "./socket-limits.ts";
import { type Peer, runOperation } from "./socket-operation.ts";

/** The operations of one authenticated socket. */
export type Session = {
  start: (message: SubscribeMessage) => Promise<void>;
  stop: (id: string) => void;
  /** Closes the socket once its queries and mutations have been answered. */
  drain: () => void;
};

const TOO_MANY = {
  message: `A socket may have ${limits.operationsOfSocket} operations at once. Complete one first.`,
  extensions: { code: "too_many_operations" },
};

export const openSession = (
  operations: Operations,
  { limiter, draining }: Runtime,
  peer: Peer,
): Session => {
  const { link } = peer;
  const open = new Map<string, AbortController>();
  /** Includes those that the client has completed, until their work has stopped. */
  const working = new Set<AbortController>();
  link.closed.addEventListener("abort", () => {
    for (const operation of open.values()) operation.abort();
  });

  const drain = () => {
    if (draining.aborted && working.size === 0) link.close(GOING_AWAY, "The service is stopping");
  };

  return {
    drain,
    stop(id) {
      open.get(id)?.abort();
      open.delete(id);
    },
    async start(message) {
      const { id } = message;
      // The client will send it again on its next socket.
      if (draining.aborted) return;
      if (open.has(id)) return link.close(CloseCode.SubscriberAlreadyExists, "The id is in use");
      if (Math.max(open.size, working.size) >= limits.operationsOfSocket) {
        return link.send({ id, type: MessageType.Error, payload: [TOO_MANY] });
      }
      const operation = new AbortController();
      // Each of its calls that waits in a queue listens.
      setMaxListeners(0, operation.signal);
      open.set(id, operation);
      working.add(operation);
      const rest = () => {
        working.delete(operation);
        drain();
      };
      const course = { signal: operation.signal, onStream: rest, onEnd: () => open.delete(id) };
      await runOperation(operations, limiter, peer, message, course).finally(rest);
    },
  };
};
