import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { getRequestListener } from "@hono/node-server";
import type { ApiConfig } from "../infrastructure/config/schema.ts";
import { codeOf, FatalError, messageOf } from "../infrastructure/fatal-error.ts";
import type { App } from "./app.ts";
import { Problem } from "./problem.ts";

export type RunningServer = {
  url: string;
  /** Stops taking connections, and lets the open requests finish. */
  close: () => Promise<void>;
};

const unreadableRequest = (code: string | undefined): Problem => {
  if (code === "HPE_HEADER_OVERFLOW") return new Problem({ kind: "HeadersTooLarge" });
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return new Problem({ kind: "RequestTimedOut" });
  return new Problem({ kind: "MalformedHttp" });
};

const headersOf = (problem: Problem) => ({ ...problem.headers, "X-Request-Id": randomUUID() });

/** Node refuses some requests before the app sees them. They get a problem answer all the same. */
const refuse = (socket: Duplex, problem: Problem): void => {
  const body = JSON.stringify(problem.body);
  const { status } = problem.mapping;
  const headers = { ...headersOf(problem), "Content-Length": Buffer.byteLength(body) };
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "Connection: close",
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${body}`, () => socket.destroy());
};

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

export const startServer = async (app: App, config: ApiConfig): Promise<RunningServer> => {
  const answering = new Set<ServerResponse>();
  let closing = false;

  const handle = getRequestListener(app.fetch, {
    errorHandler() {
      const problem = new Problem({ kind: "MalformedHttp" });
      return Response.json(problem.body, { status: 400, headers: headersOf(problem) });
    },
  });
  // Room for the longest query and cursor, percent-encoded.
  const server = createServer({ maxHeaderSize: 64 * 1024 }, (request, response) => {
    if (closing) response.setHeader("Connection", "close");
    answering.add(response);
    response.once("close", () => answering.delete(response));
    void handle(request, response);
  });
  server.on("clientError", (error, socket) => {
    const begun = [...answering].some((open) => open.socket === socket && open.headersSent);
    if (begun || !socket.writable) socket.destroy();
    else refuse(socket, unreadableRequest(codeOf(error)));
  });

  return {
    url: await listen(server, config),
    async close() {
      closing = true;
      for (const open of answering) if (!open.headersSent) open.setHeader("Connection", "close");
      const closed = once(server.close(), "close");
      const sweep = setInterval(() => server.closeIdleConnections(), 100);
      const deadline = setTimeout(
        () => server.closeAllConnections(),
        config.shutdown_timeout_seconds * 1000,
      );
      await closed;
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
};
