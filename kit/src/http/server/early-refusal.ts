import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import type { Runtime } from "../env.ts";
import { failureFields, type HeaderOf, requestIdOf } from "../middleware/request-log.ts";
import { headersFor } from "../middleware/standard-headers.ts";
import { type Problem, problem } from "../problems/problem.ts";

// Some requests never reach the app. This file gives them the usual headers and log line.

const prepare = (runtime: Runtime, header: HeaderOf, refusal?: Problem) => {
  const { config, log } = runtime;
  const requestId = requestIdOf(header, runtime);
  const status = refusal?.row.status ?? 204;
  const line = { context: "http", requestId, status, ...(refusal && failureFields(refusal)) };
  log.info(line, `Answered before routing: ${status}`);
  const body = refusal ? JSON.stringify(refusal.body) : "";
  const headers = {
    ...refusal?.headers,
    ...Object.fromEntries(headersFor(requestId, header("origin"), config.api.cors_origins)),
    ...(refusal && { "Content-Length": Buffer.byteLength(body), Connection: "close" }),
  };
  return { status, headers, body };
};

/** Answers a parsed request that no route can take. With no `refusal`, it sends 204. */
export const answerEarly = (
  runtime: Runtime,
  response: ServerResponse<IncomingMessage>,
  refusal?: Problem,
): void => {
  const header = (name: string) => response.req.headers[name]?.toString();
  const { status, headers, body } = prepare(runtime, header, refusal);
  response.writeHead(status, headers).end(body);
};

const problemFor = (code: string | undefined): Problem => {
  if (code === "HPE_HEADER_OVERFLOW") return problem({ kind: "HeadersTooLarge" });
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return problem({ kind: "RequestTimedOut" });
  return problem({ kind: "MalformedHttp" });
};

/** Answers a request that Node couldn't parse. Its headers are looked for in the raw `packet`. */
export const refuseOnSocket = (
  runtime: Runtime,
  socket: Duplex,
  code: string | undefined,
  request: IncomingMessage | undefined,
  packet = "",
): void => {
  const header = (name: string) =>
    request?.headers[name]?.toString() ?? new RegExp(`^${name}: *(.*)`, "im").exec(packet)?.[1];
  const { status, headers, body } = prepare(runtime, header, problemFor(code));
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${lines.join("")}\r\n${body}`);
};
