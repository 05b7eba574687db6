import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { problem } from "../problems/problem.ts";

// These values mean that the body is not compressed. Some clients wrongly send a charset here.
const NO_CODING = /^(identity|none|binary|utf-?\d+|iso-.+|.*ascii)?$/;

/** Throws a 415 if the body has a Content-Encoding other than the `accepted` one. */
export const checkCoding = (c: Context, accepted: "identity" | "gzip"): void => {
  const sent = c.req.header("content-encoding")?.toLowerCase().split(",") ?? [];
  const codings = sent.map((name) => name.trim()).filter((name) => !NO_CODING.test(name));
  if (codings.length > 0 && codings.join().replace(/^x-/, "") !== accepted) {
    throw problem({ kind: "UnsupportedEncoding", accepted });
  }
};

/**
 * The request's body, chunk by chunk. The reader may stop early, and the server then discards the
 * rest. A half-read web stream would instead block the connection's next request.
 */
export const bodyChunks = (c: Context<AppEnv>): AsyncIterable<Uint8Array> =>
  c.env?.incoming?.iterator({ destroyOnReturn: false }) ?? c.req.raw.body ?? new Blob([]).stream();
