import { finished } from "node:stream/promises";
import { promisify } from "node:util";
import { constants, createGzip, gzip } from "node:zlib";
import type { Context } from "hono";
import { qualityOf, varyOn } from "./negotiation.ts";

// Each route opts in to compression, and no middleware does it for all. The size of a compressed
// answer can leak a secret in it (BREACH), so a route that sends a secret must never opt in.

/** The length of text from which compressing an answer is worth the time. */
export const WORTH_COMPRESSING: number = 32 * 1024;

const level = constants.Z_BEST_SPEED;

/** How to encode an answer: its headers, and functions that encode its text whole or in chunks. */
export type Encoding = {
  isCompressed: boolean;
  headers: { Vary: string; "Content-Encoding"?: string };
  whole: (text: string) => Promise<string | Buffer>;
  chunks: (chunks: AsyncGenerator<string, void>) => AsyncGenerator<string | Buffer, void>;
};

/** Yields one compressed chunk for each input chunk, so it never reads ahead of its consumer. */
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

/** Chooses gzip if the client accepts it. `varying` lists further headers for Vary. */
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
