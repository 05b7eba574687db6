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
  message: `A socket may have ${limits.operationsPerSocket} operations at once. Complete one first.`,
  extensions: { code: "too_many_operations" },
};

export const openSession = (
  operations: Operations,
  { limiter, draining }: Runtime,
  peer: Peer,
): Session => {
  const { connection } = peer;
  /** The operations whose ids are in use. */
  const open = new Map<string, AbortController>();
  /**
   * The operations that a shutdown waits for. One that the client has cancelled stays here until
   * its work has stopped.
   */
  const working = new Set<AbortController>();
  connection.closed.addEventListener("abort", () => {
    for (const operation of open.values()) operation.abort();
  });

  const drain = () => {
    if (draining.aborted && working.size === 0)
      connection.close(GOING_AWAY, "The service is stopping");
  };

  return {
    drain,
    stop(id) {
      open.get(id)?.abort();
      open.delete(id);
    },
    async start(message) {
      const { id } = message;
      // During a shutdown the message is ignored. The client sends it again on its next socket.
      if (draining.aborted) return;
      if (open.has(id))
        return connection.close(CloseCode.SubscriberAlreadyExists, "The id is in use");
      if (Math.max(open.size, working.size) >= limits.operationsPerSocket) {
        return connection.send({ id, type: MessageType.Error, payload: [TOO_MANY] });
      }
      const operation = new AbortController();
      // Each queued database call listens to this signal, so Node's warning would be a false alarm.
      setMaxListeners(0, operation.signal);
      open.set(id, operation);
      working.add(operation);
      const stopWorking = () => {
        working.delete(operation);
        drain();
      };
      const lifecycle = {
        signal: operation.signal,
        onStream: stopWorking,
        onEnd: () => open.delete(id),
      };
      await runOperation(operations, limiter, peer, message, lifecycle).finally(stopWorking);
    },
  };
};
