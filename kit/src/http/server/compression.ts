import { finished } from "node:stream/promises";
import { promisify } from "node:util";
import { constants, createGzip, gzip } from "node:zlib";
import type { Context } from "hono";
import { qualityOf, varyOn } from "./negotiation.ts";

// No middleware compresses: a route asks for it. The size of a compressed answer can give away a
// secret in it, so a route that answers with one must never ask.

/** A shorter text is sent as it is, and costs no time. */
export const WORTH_COMPRESSING: number = 32 * 1024;

const level = constants.Z_BEST_SPEED;

/** The headers of an answer, and the way to pack its text, whole or in chunks. */
export type Encoding = {
  isCompressed: boolean;
  headers: { Vary: string; "Content-Encoding"?: string };
  whole: (text: string) => Promise<string | Buffer>;
  chunks: (chunks: AsyncGenerator<string, void>) => AsyncGenerator<string | Buffer, void>;
};

/** One chunk out for each chunk in, so it reads no further ahead than its reader does. */
async function* gzipChunks(chunks: AsyncGenerator<string, void>): AsyncGenerator<Buffer, void> {
  const output: Buffer[] = [];
  const stream = createGzip({ level, flush: constants.Z_SYNC_FLUSH });
  stream.on("data", (bytes) => output.push(bytes));
  try {
    for await (const chunk of chunks) {
      await new Promise((written) => stream.write(chunk, written));
      yield Buffer.concat(output.splice(0));
    }
    await finished(stream.end());
    yield Buffer.concat(output);
  } finally {
    stream.destroy();
  }
}

export const acceptsGzip = (c: Context): boolean => {
  const header = c.req.header("accept-encoding");
  const quality = qualityOf(header, "gzip", "*");
  return quality > 0 && quality >= qualityOf(header, "identity");
};

/** How to send an answer to this client. `varying` names the other headers that it depends on. */
export const encodingFor = (c: Context, ...varying: string[]): Encoding => {
  const vary = varyOn([...varying, "Accept-Encoding"].join(", "));
  return acceptsGzip(c)
    ? {
        isCompressed: true,
        headers: { ...vary, "Content-Encoding": "gzip" },
        whole: (text) => promisify(gzip)(text, { level }),
        chunks: gzipChunks,
      }
    : { isCompressed: false, headers: vary, whole: async (text) => text, chunks: (same) => same };
};
