import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { problem } from "../problems/problem.ts";

// Some clients put a charset into Content-Encoding. That changes no byte either.
const NO_CODING = /^(identity|none|binary|utf-?\d+|iso-.+|.*ascii)?$/;

/** Refuses a body that is packed in a way that its reader can't undo. */
export const checkCoding = (c: Context, accepted: "identity" | "gzip"): void => {
  const sent = c.req.header("content-encoding")?.toLowerCase().split(",") ?? [];
  const codings = sent.map((name) => name.trim()).filter((name) => !NO_CODING.test(name));
  if (codings.length > 0 && codings.join().replace(/^x-/, "") !== accepted) {
    throw problem({ kind: "UnsupportedEncoding", accepted });
  }
};

/**
 * The request's body as it arrives. A reader may stop early: the answer can still be sent, and the
 * server discards the rest. A half-read web stream would block that, and with it the next request
 * on the connection.
 */
export const bodyChunks = (c: Context<AppEnv>): AsyncIterable<Uint8Array> =>
  c.env?.incoming?.iterator({ destroyOnReturn: false }) ?? c.req.raw.body ?? new Blob([]).stream();
