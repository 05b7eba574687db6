import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { Server as NetServer } from "node:net";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Hono } from "hono";
import type { ApiConfig } from "../../runtime/config/settings.ts";
import { codeOf, FatalError, messageOf } from "../../runtime/fatal-error.ts";
import type { AppEnv, Runtime } from "../env.ts";
import { ifUnfinished, serveConnections } from "./connections.ts";
import { handlerFor, requestClassFor, type WebSockets } from "./upgrades.ts";

export type RunningServer = {
  url: string;
  /** Stops taking connections, and lets the open requests finish. */
  close: () => Promise<void>;
};

const MAX_CONNECTIONS = 10_000;
/** At shutdown, an idle connection gets this long to deliver a request that is on its way. */
const IDLE_GRACE_MS = 200;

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

/** Serves an app on the configured host and port. */
export const startServer = async (
  app: Pick<Hono<AppEnv>, "fetch">,
  runtime: Runtime,
  webSockets: WebSockets = {},
): Promise<RunningServer> => {
  const config = runtime.config.api;
  const timeoutMs = Math.ceil(config.request_timeout_seconds * 1000);
  const server = createServer({
    // Room for the longest query and cursor, percent-encoded.
    maxHeaderSize: 64 * 1024,
    headersTimeout: timeoutMs,
    // An upload may take an hour, provided that it never goes idle.
    requestTimeout: Math.max(timeoutMs, 3_600_000),
    connectionsCheckingInterval: 500,
    // Longer than a proxy's usual 60 seconds, so that it never reuses a closing connection.
    keepAliveTimeout: 65_000,
    // Node would refuse a missing Host with an empty 400. `serveConnections` sends a problem.
    requireHostHeader: false,
    IncomingMessage: requestClassFor(webSockets),
  });
  server.maxConnections = MAX_CONNECTIONS;
  const connections = serveConnections(server, app, runtime, timeoutMs);
  const upgraded = new WeakSet<Duplex>();
  server.on("upgrade", (request, socket, head) => {
    // Node removes its error listener from an upgraded socket, so an error would end the process.
    socket.on("error", () => socket.destroy());
    if (ifUnfinished(connections.get(socket))) return void socket.destroy();
    upgraded.add(socket);
    handlerFor(webSockets, request)?.(request, socket, head).catch((error: unknown) => {
      runtime.log.error({ context: "http", error }, "An upgrade failed");
      socket.destroy();
    });
  });

  return {
    url: await listen(server, config),
    async close() {
      await sleep(config.drain_seconds * 1000);
      // The HTTP server's own `close` would cut idle connections at once, with no grace period.
      const closed = once(NetServer.prototype.close.call(server), "close");
      for (const answer of connections.values()) {
        if (answer && !answer.headersSent) answer.setHeader("Connection", "close");
      }
      const deadline = performance.now() + config.shutdown_timeout_seconds * 1000;
      const sweep = setInterval(() => {
        for (const [socket, answer] of connections) {
          const isBusy = ifUnfinished(answer) || upgraded.has(socket);
          if (!isBusy || performance.now() > deadline) socket.destroy();
        }
      }, IDLE_GRACE_MS);
      await closed;
      clearInterval(sweep);
      // This stops the HTTP server's timer for checking connections.
      server.close();
    },
  };
};
