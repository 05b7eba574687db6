import { handleProtocols } from "graphql-ws";
import { type WebSocket, WebSocketServer } from "ws";
import type { UpgradeHandler } from "#kit/http";
import type { UserId } from "../../../domain/accounts/user.ts";
import { SOCKET_LIMITS as limits } from "./socket-limits.ts";
import { type SocketDependencies, serveSocket } from "./socket-protocol.ts";

/**
 * Accepts WebSockets up to the limits. Any origin may connect, because a socket authenticates with
 * a token and never with a cookie.
 */
export const socketServer = (
  dependencies: Omit<SocketDependencies, "register">,
): UpgradeHandler => {
  const unauthenticated = new Set<WebSocket>();
  const socketCounts = new Map<UserId, number>();

  const register: SocketDependencies["register"] = (socket, user) => {
    const count = socketCounts.get(user) ?? 0;
    if (count >= limits.socketsPerUser) return false;
    unauthenticated.delete(socket);
    socketCounts.set(user, count + 1);
    socket.once("close", () => {
      const left = (socketCounts.get(user) ?? 1) - 1;
      if (left > 0) socketCounts.set(user, left);
      else socketCounts.delete(user);
    });
    return true;
  };

  const server: WebSocketServer = new WebSocketServer({
    noServer: true,
    maxPayload: limits.messageBytes,
    // Handles one message in each turn of the event loop, so that a burst delays nobody else.
    allowSynchronousEvents: false,
    handleProtocols,
    verifyClient(_request, answer) {
      const hasRoom =
        !dependencies.runtime.draining.aborted && server.clients.size < limits.sockets;
      answer(hasRoom, 503, "No WebSocket can be opened now.", { "Retry-After": 1 });
    },
  });

  return async (request, stream, head) =>
    server.handleUpgrade(request, stream, head, (socket) => {
      // At the limit, the oldest unauthenticated socket is dropped. If the newest were refused
      // instead, idle sockets could lock everybody out.
      const [oldest] = unauthenticated;
      if (oldest && unauthenticated.size >= limits.unauthenticatedSockets) {
        unauthenticated.delete(oldest);
        oldest.terminate();
      }
      unauthenticated.add(socket);
      socket.once("close", () => unauthenticated.delete(socket));
      serveSocket(socket, { ...dependencies, register });
    });
};
