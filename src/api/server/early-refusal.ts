import { randomUUID } from "node:crypto";
import { STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { type Problem, problem } from "../problems/problem.ts";

// Some requests are refused before the app sees them. They get a problem answer all the same.

const problemFor = (code: string | undefined): Problem => {
  if (code === "HPE_HEADER_OVERFLOW") return problem({ kind: "HeadersTooLarge" });
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return problem({ kind: "RequestTimedOut" });
  return problem({ kind: "MalformedHttp" });
};

const headersOf = (refusal: Problem) => ({ ...refusal.headers, "X-Request-Id": randomUUID() });

/** For a request that Node has read, but whose URL or Host makes no sense. */
export const malformedRequest = (): Response => {
  const refusal = problemFor(undefined);
  return Response.json(refusal.body, { status: 400, headers: headersOf(refusal) });
};

/** For a request that Node couldn't read, by the code of its error. */
export const refuseOnSocket = (socket: Duplex, code: string | undefined): void => {
  const refusal = problemFor(code);
  const body = JSON.stringify(refusal.body);
  const { status } = refusal.row;
  const headers = {
    ...headersOf(refusal),
    "Content-Length": Buffer.byteLength(body),
    Connection: "close",
  };
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${body}`, () => socket.destroy());
};
