import { isUtf8 } from "node:buffer";
import type { MiddlewareHandler } from "hono";
import type { Fault } from "../problems/error-table.ts";
import { problem } from "../problems/problem.ts";

/** Whether all that is percent-encoded in a text is UTF-8. */
export const isValidEscaping = (raw: string): boolean =>
  (raw.match(/(%[\da-f]{2})+/gi) ?? []).every((run) =>
    isUtf8(Buffer.from(run.replaceAll("%", ""), "hex")),
  );

/** Refuses a query string in which `faultOf` finds fault with a pair, before it is decoded. */
export const checkRawQuery =
  (faultOf: (name: string, value: string) => string | false): MiddlewareHandler =>
  (c, next) => {
    const pairs = /\?(.*)/s.exec(c.req.url)?.[1]?.split("&") ?? [];
    const errors = pairs.flatMap((pair): Fault[] => {
      const [path = "", ...rest] = pair.split("=");
      const message = faultOf(path, rest.join("="));
      return message ? [{ path, message }] : [];
    });
    if (errors.length > 0) throw problem({ kind: "InvalidRequest", errors });
    return next();
  };

/** Decoding would replace invalid UTF-8 without a word. */
export const strictQuery: MiddlewareHandler = checkRawQuery(
  (name, value) => !isValidEscaping(`${name}=${value}`) && "must be percent-encoded UTF-8",
);
