import { once } from "node:events";
import { createServer, type Server, type ServerResponse } from "node:http";
import { Server as NetServer, type Socket } from "node:net";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { getRequestListener } from "@hono/node-server";
import type { Hono } from "hono";
import type { ApiConfig } from "../../infrastructure/config/settings.ts";
import { codeOf, FatalError, messageOf } from "../../infrastructure/fatal-error.ts";
import type { AppEnv } from "../env.ts";
import { malformedRequest, refuseOnSocket } from "./early-refusal.ts";

export type RunningServer = {
  url: string;
  /** Stops taking connections, and lets the open requests finish. */
  close: () => Promise<void>;
};

const MAX_CONNECTIONS = 10_000;
/** At shutdown, how long a quiet connection gets to deliver a request that is on its way. */
const LAST_CALL_MS = 200;

const listen = async (server: Server, { host, port }: ApiConfig): Promise<string> => {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new FatalError(
      codeOf(error) === "EADDRINUSE"
        ? `Port ${port} on ${host} is taken. Stop what uses it, or set PORT to another.`
        : `Can't listen on ${host}, port ${port}: ${messageOf(error)}`,
    );
  }
  const address = server.address();
  const bound = typeof address === "object" ? address?.port : port;
  return `http://${host.includes(":") ? `[${host}]` : host}:${bound}`;
};

export const startServer = async (
  app: Pick<Hono<AppEnv>, "fetch">,
  config: ApiConfig,
): Promise<RunningServer> => {
  const patience = Math.ceil(config.request_timeout_seconds * 1000);
  const server = createServer({
    // Room for the longest query and cursor, percent-encoded.
    maxHeaderSize: 64 * 1024,
    headersTimeout: patience,
    // For an upload, which may take long as long as it keeps moving.
    requestTimeout: Math.max(patience, 3_600_000),
    connectionsCheckingInterval: 500,
    // Longer than a proxy's, so that it never sends on a connection that is being closed.
    keepAliveTimeout: 65_000,
  });
  server.maxConnections = MAX_CONNECTIONS;

  /** Every connection, with its latest answer. */
  const connections = new Map<Duplex, ServerResponse | undefined>();
  const openAnswerOn = (socket: Duplex) => {
    const response = connections.get(socket);
    return response?.writableFinished ? undefined : response;
  };
  server.on("connection", (socket) => {
    connections.set(socket, undefined);
    socket.once("close", () => connections.delete(socket));
  });

  const handle = getRequestListener(app.fetch, {
    // For requests without a Host header, such as HAProxy's health checks.
    hostname: "localhost",
    errorHandler: malformedRequest,
  });
  server.on("request", (request, response) => {
    if (!server.listening) response.setHeader("Connection", "close");
    connections.set(request.socket, response);
    void handle(request, response);
  });

  const refuse = (socket: Duplex, code: string | undefined) => {
    if (openAnswerOn(socket)?.headersSent || !socket.writable) socket.destroy();
    else refuseOnSocket(socket, code);
  };
  server.on("clientError", (error, socket) => refuse(socket, codeOf(error)));

  // A silent connection is dropped, unless it is the service that keeps the client waiting.
  server.setTimeout(patience, (socket: Socket) => {
    const answer = openAnswerOn(socket);
    const isUnfinished = answer ? !answer.req.complete : !connections.get(socket);
    if (isUnfinished) refuse(socket, "ERR_HTTP_REQUEST_TIMEOUT");
    else if (!answer || socket.writableLength > 0) socket.destroy();
  });

  return {
    url: await listen(server, config),
    async close() {
      await sleep(config.drain_seconds * 1000);
      // The HTTP server's own `close` would also cut quiet connections, without a last call.
      const closed = once(NetServer.prototype.close.call(server), "close");
      for (const answer of connections.values()) {
        if (answer && !answer.headersSent) answer.setHeader("Connection", "close");
      }
      const deadline = performance.now() + config.shutdown_timeout_seconds * 1000;
      const sweep = setInterval(() => {
        for (const socket of connections.keys()) {
          if (!openAnswerOn(socket) || performance.now() > deadline) socket.destroy();
        }
      }, LAST_CALL_MS);
      await closed;
      clearInterval(sweep);
      // Stops its timer.
      server.close();
    },
  };
};
