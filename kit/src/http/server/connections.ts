import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { getRequestListener } from "@hono/node-server";
import type { Hono } from "hono";
import { codeOf } from "../../runtime/fatal-error.ts";
import type { AppEnv, Runtime } from "../env.ts";
import { problem } from "../problems/problem.ts";
import { answerEarly, refuseOnSocket } from "./early-refusal.ts";

/** Every open connection, with the answer to its latest request. */
export type Connections = Map<Duplex, ServerResponse | undefined>;

export const ifUnfinished = (answer: ServerResponse | undefined): ServerResponse | undefined =>
  answer?.writableFinished ? undefined : answer;

/**
 * Passes a server's requests to the app. It also answers what Node would refuse or drop by itself,
 * so that every client gets an answer that it can read.
 */
export const serveConnections = (
  server: Server,
  app: Pick<Hono<AppEnv>, "fetch">,
  runtime: Runtime,
  timeoutMs: number,
): Connections => {
  const connections: Connections = new Map();

  // Closing a socket while the client is still sending can destroy the answer (RFC 9112 §9.6). So
  // further input is read and discarded, until it ends or the timeout passes.
  const linger = (socket: Duplex, rest: Duplex | IncomingMessage = socket) => {
    const timer = setTimeout(() => socket.destroy(), timeoutMs).unref();
    rest.once("close", () => clearTimeout(timer)).resume();
  };
  // This undocumented option lets Node answer a client that has closed only its sending side.
  Object.assign(server, { httpAllowHalfOpen: true });
  server.on("connection", (socket) => {
    connections.set(socket, undefined);
    socket.once("close", () => connections.delete(socket));
    // Node calls this after a connection's last answer.
    socket.destroySoon = () => {
      if (connections.get(socket)?.req.complete) socket.end(() => socket.destroy());
      else linger(socket.end());
    };
  });

  const handle = getRequestListener(app.fetch, {
    // For HTTP/1.0 without a Host header, such as HAProxy's health checks.
    hostname: "localhost",
    autoCleanupIncoming: false,
    // A malformed URL or Host is left unanswered here, so that `serve` can answer with a problem.
    errorHandler: () => {},
  });
  const serve = async (
    request: IncomingMessage,
    response: ServerResponse,
    isExpectationMet = true,
  ) => {
    const { socket, method, url, httpVersion, headers } = request;
    if (socket.writableEnded) return void socket.destroy();
    if (!server.listening) response.setHeader("Connection", "close");
    connections.set(socket, response);
    const lacksHost = httpVersion === "1.1" && headers.host === undefined;
    if (!isExpectationMet) answerEarly(runtime, response, problem({ kind: "ExpectationFailed" }));
    else if (method === "OPTIONS" && url === "*") answerEarly(runtime, response);
    else if (!lacksHost) await handle(request, response);
    if (socket.destroyed) return;
    // Still unanswered means that the Host is missing, or that it or the URL is malformed.
    if (!response.headersSent) answerEarly(runtime, response, problem({ kind: "MalformedHttp" }));
    if (request.complete) request.resume();
    else linger(socket, request);
  };
  server.on("request", serve);
  server.on("checkExpectation", (request, response) => serve(request, response, false));
  // `100 Continue` is sent only once the body is being read, so a refused request uploads nothing.
  server.on("checkContinue", (request, response) => {
    request.on("newListener", function sendContinue(event) {
      if (event !== "data" && event !== "readable") return;
      request.off("newListener", sendContinue);
      if (!response.headersSent) response.writeContinue();
    });
    return serve(request, response);
  });

  /** Answers a request that Node couldn't parse or that timed out, unless its answer has begun. */
  const refuse = (socket: Duplex, code: string | undefined, packet?: string) => {
    if (socket.writableEnded) return;
    const latest = connections.get(socket);
    const open = ifUnfinished(latest);
    const isAnswered = latest?.headersSent && (open || !latest.req.complete);
    if (isAnswered || !socket.writable) return void socket.destroy();
    refuseOnSocket(runtime, socket, code, open?.req, packet);
    // A request that has been refused must not get the chance to complete.
    if (open || packet === undefined) socket.once("finish", () => socket.destroy());
    linger(socket);
  };
  server.on("clientError", (error, socket) =>
    refuse(socket, codeOf(error), Reflect.get(error, "rawPacket")?.toString("latin1")),
  );

  // An idle connection is dropped, unless the client is waiting for the service's answer.
  server.setTimeout(timeoutMs, (socket: Socket) => {
    const latest = connections.get(socket);
    const answer = ifUnfinished(latest);
    const isAwaitingRequest = !latest || (answer && !answer.req.complete);
    if (isAwaitingRequest) refuse(socket, "ERR_HTTP_REQUEST_TIMEOUT");
    else if (!answer || socket.writableLength > 0) socket.destroy();
  });
  return connections;
};
