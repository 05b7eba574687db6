import type { Context } from "hono";
import type { AppEnv } from "../env.ts";

/**
 * The request's body as it arrives. A reader may stop early: the answer can still be sent, and the
 * server discards the rest. A half-read web stream would block that, and with it the next request
 * on the connection.
 */
export const bodyChunks = (c: Context<AppEnv>): AsyncIterable<Uint8Array> =>
  c.env?.incoming?.iterator({ destroyOnReturn: false }) ?? c.req.raw.body ?? new Blob([]).stream();
