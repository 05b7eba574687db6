import { randomUUID } from "node:crypto";
import { STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { Problem } from "./problem.ts";

// Some requests are refused before the app sees them. They get a problem answer all the same.

const problemFor = (code: string | undefined): Problem => {
  if (code === "HPE_HEADER_OVERFLOW") return new Problem({ kind: "HeadersTooLarge" });
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return new Problem({ kind: "RequestTimedOut" });
  return new Problem({ kind: "MalformedHttp" });
};

const headersOf = (problem: Problem) => ({ ...problem.headers, "X-Request-Id": randomUUID() });

/** For a request that Node has read, but whose URL or Host makes no sense. */
export const malformedRequest = (): Response => {
  const problem = problemFor(undefined);
  return Response.json(problem.body, { status: 400, headers: headersOf(problem) });
};

/** For a request that Node couldn't read, by the code of its error. */
export const refuseOnSocket = (socket: Duplex, code: string | undefined): void => {
  const problem = problemFor(code);
  const body = JSON.stringify(problem.body);
  const { status } = problem.mapping;
  const headers = {
    ...headersOf(problem),
    "Content-Length": Buffer.byteLength(body),
    Connection: "close",
  };
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${body}`, () => socket.destroy());
};
