import { isUtf8 } from "node:buffer";
import type { MiddlewareHandler } from "hono";
import { Problem } from "../problem.ts";
import type { Fault } from "../request-error.ts";

export const isValidEscaping = (raw: string): boolean =>
  (raw.match(/(%[\da-f]{2})+/gi) ?? []).every((run) =>
    isUtf8(Buffer.from(run.replaceAll("%", ""), "hex")),
  );

// `?tag=c++` decodes to "c  ", which would quietly find the tag `c`.
// A prefix or a query may well end in one space, as it is being typed.
const hasAmbiguousPlus = (name: string, value: string): boolean =>
  /^(tag(\[\]|%5B%5D)?|name)$/i.test(name)
    ? value.endsWith("+")
    : /^(prefix|q)$/.test(name) && value.endsWith("++");

const faultsIn = (pair: string): Fault[] => {
  const [path = "", ...rest] = pair.split("=");
  if (!isValidEscaping(pair)) return [{ path, message: "must be percent-encoded UTF-8" }];
  if (!hasAmbiguousPlus(path, rest.join("="))) return [];
  return [{ path, message: "ends in +, which a URL reads as a space; write a plus sign as %2B" }];
};

/** Refuses query strings that decoding would change into something the caller didn't mean. */
export const strictQuery: MiddlewareHandler = (c, next) => {
  const { url } = c.req;
  const start = url.indexOf("?");
  const errors =
    start < 0
      ? []
      : url
          .slice(start + 1)
          .split("&")
          .flatMap(faultsIn);
  if (errors.length > 0) throw new Problem({ kind: "InvalidRequest", errors });
  return next();
};
