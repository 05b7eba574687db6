import { handleProtocols } from "graphql-ws";
import { type WebSocket, WebSocketServer } from "ws";
import type { UpgradeHandler } from "#kit/http";
import type { UserId } from "../../../domain/accounts/user.ts";
import { SOCKET_LIMITS as limits } from "./socket-limits.ts";
import { type Host, speak } from "./socket-protocol.ts";

/** Takes sockets in, as far as there is room. Any origin may connect, since no cookie counts. */
export const socketServer = (host: Omit<Host, "seat">): UpgradeHandler => {
  const strangers = new Set<WebSocket>();
  const countOf = new Map<UserId, number>();

  const seat: Host["seat"] = (socket, user) => {
    const count = countOf.get(user) ?? 0;
    if (count >= limits.socketsOfUser) return false;
    strangers.delete(socket);
    countOf.set(user, count + 1);
    socket.once("close", () => {
      const left = (countOf.get(user) ?? 1) - 1;
      if (left > 0) countOf.set(user, left);
      else countOf.delete(user);
    });
    return true;
  };

  const server: WebSocketServer = new WebSocketServer({
    noServer: true,
    maxPayload: limits.messageBytes,
    // One message a turn of the event loop, so that a burst holds nobody else up.
    allowSynchronousEvents: false,
    handleProtocols,
    verifyClient(_request, answer) {
      const hasRoom = !host.runtime.draining.aborted && server.clients.size < limits.sockets;
      answer(hasRoom, 503, "No WebSocket can be opened now.", { "Retry-After": 1 });
    },
  });

  return async (request, connection, head) =>
    server.handleUpgrade(request, connection, head, (socket) => {
      // The oldest makes way. If the newest did, silent sockets could lock everybody out.
      const [oldest] = strangers;
      if (oldest && strangers.size >= limits.strangers) {
        strangers.delete(oldest);
        oldest.terminate();
      }
      strangers.add(socket);
      socket.once("close", () => strangers.delete(socket));
      speak(socket, { ...host, seat });
    });
};
