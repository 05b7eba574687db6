import { isUtf8 } from "node:buffer";
import type { Context, MiddlewareHandler } from "hono";
import type { Fault } from "../problems/error-table.ts";
import { problem } from "../problems/problem.ts";

/** Whether the percent-encoded bytes in a text are valid UTF-8. */
export const isValidEscaping = (raw: string): boolean =>
  !/%[89a-f]/i.test(raw) ||
  (raw.match(/(%[\da-f]{2})+/gi) ?? []).every((run) =>
    isUtf8(Buffer.from(run.replaceAll("%", ""), "hex")),
  );

type FaultOf = (name: string, value: string) => string | false;

const checkPairs = ({ req: { url } }: Context, faultOf: FaultOf): void => {
  const start = url.indexOf("?");
  if (start < 0) return;
  const errors: Fault[] = [];
  for (const pair of url.slice(start + 1).split("&")) {
    const [path = ""] = pair.split("=", 1);
    const message = faultOf(path, pair.slice(path.length + 1));
    if (message) errors.push({ path, message });
  }
  if (errors.length > 0) throw problem({ kind: "InvalidRequest", errors });
};

/**
 * Middleware that passes each query parameter to `faultOf` before it is decoded. If that returns a
 * message, the request gets a 400.
 */
export const checkRawQuery =
  (faultOf: FaultOf): MiddlewareHandler =>
  (c, next) => {
    checkPairs(c, faultOf);
    return next();
  };

/** Refuses a query string with invalid UTF-8, which decoding would silently replace. */
export const checkEscaping = (c: Context): void =>
  checkPairs(
    c,
    (name, value) => !isValidEscaping(`${name}=${value}`) && "must be percent-encoded UTF-8",
  );
