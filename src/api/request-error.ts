import type { InvalidQuery } from "../domain/contents/query/parse.ts";

export type Fault = { path: string; message: string };

/** What can be wrong with a request before it reaches the domain. */
export type RequestError =
  | { kind: "InvalidRequest"; errors: Fault[] }
  | InvalidQuery
  | { kind: "InvalidCursor" }
  | { kind: "MalformedBody"; reason: string }
  | { kind: "BodyTooLarge"; limit: string }
  | { kind: "UnsupportedMediaType"; expected: string }
  | { kind: "MalformedHttp" }
  | { kind: "HeadersTooLarge" }
  | { kind: "RequestTimedOut" }
  | { kind: "MissingToken" }
  | { kind: "Forbidden"; needs: string }
  | { kind: "UnsupportedGrant" }
  | { kind: "RouteNotFound" }
  | { kind: "MethodNotAllowed"; allowed: string[] }
  | { kind: "WrongMetricsToken" }
  | { kind: "Overloaded" }
  | { kind: "Draining" }
  | { kind: "Unexpected" };
