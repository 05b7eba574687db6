import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Handler } from "hono";
import { getMimeType } from "hono/utils/mime";
import { acceptsGzip } from "./compression.ts";
import { varyOn } from "./negotiation.ts";

/** Makes a handler that serves one file. Its gzipped form is made once, and kept in memory. */
export const staticFile = (path: string, cacheControl: string): Handler => {
  let compressed: Buffer | undefined;
  const headers = {
    "Content-Type": getMimeType(path) ?? "application/octet-stream",
    "Cache-Control": cacheControl,
    ...varyOn("Accept-Encoding"),
  };
  return async (c) => {
    if (!acceptsGzip(c)) {
      return new Response(await readFile(path), { headers });
    }
    compressed ??= await promisify(gzip)(await readFile(path));
    return new Response(compressed, { headers: { ...headers, "Content-Encoding": "gzip" } });
  };
};
