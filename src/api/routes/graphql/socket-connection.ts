import { CloseCode, type Message, stringifyMessage } from "graphql-ws";
import type { WebSocket } from "ws";
import type { Problem } from "#kit/http";
import type { Logger } from "#kit/runtime";
import { SOCKET_LIMITS as limits, TRY_AGAIN_LATER } from "./socket-limits.ts";

/** A WebSocket with a heartbeat, a rate limit on what it receives, and a bound on unsent data. */
export type SocketConnection = {
  /** Resolves once the message is written, or the socket has closed. */
  send: (message: Message) => Promise<void>;
  /** The reason is logged, so it must hold nothing that the client sent. */
  close: (code: number, reason: string) => void;
  /** Aborts as soon as either side begins to close. */
  closed: AbortSignal;
};

/** The graphql-ws client reconnects after each of these codes, except for an internal error. */
export const closeCodeFor = ({ row: { status } }: Problem): number => {
  if (status === 401) return CloseCode.Forbidden;
  return status === 500 ? CloseCode.InternalServerError : TRY_AGAIN_LATER;
};

export const openConnection = (socket: WebSocket, log: Logger): SocketConnection => {
  const closing = new AbortController();
  let terminating: NodeJS.Timeout | undefined;

  const close: SocketConnection["close"] = (code, reason) => {
    if (closing.signal.aborted) return;
    log.info({ closeCode: code }, `Closed a WebSocket: ${reason}`);
    socket.close(code, reason);
    terminating = setTimeout(() => socket.terminate(), limits.closeMs);
    closing.abort();
  };
  const checkBacklog = () => {
    if (socket.bufferedAmount > limits.backlogBytes) close(TRY_AGAIN_LATER, "Too far behind");
  };

  let isAlive = true;
  const pinging = setInterval(() => {
    if (!isAlive) return close(TRY_AGAIN_LATER, "No answer to a ping");
    isAlive = false;
    socket.ping();
  }, limits.pingMs);
  socket.on("pong", () => {
    isAlive = true;
  });

  // A client that sends too fast is not read until its count has dropped. No message is lost.
  let received = 0;
  const throttling = setInterval(() => {
    received = Math.max(0, received - limits.messagesPerSecond);
    if (received < limits.messagesPerSecond) socket.resume();
  }, 1000);
  for (const event of ["message", "ping", "pong"]) {
    socket.on(event, () => {
      received += 1;
      if (received >= limits.messagesPerSecond) socket.pause();
      checkBacklog();
    });
  }

  // `ws` has sent its own close code by now, such as 1009 for a message that is too large.
  socket.on("error", () => close(1002, "A frame was malformed or too large"));
  socket.once("close", () => {
    for (const timer of [pinging, throttling, terminating]) clearTimeout(timer);
    closing.abort();
  });

  return {
    close,
    closed: closing.signal,
    async send(message) {
      checkBacklog();
      if (closing.signal.aborted) return;
      await new Promise((sent) => socket.send(stringifyMessage(message), sent));
    },
  };
};
