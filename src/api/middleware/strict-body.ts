import { isUtf8 } from "node:buffer";
import type { Context, MiddlewareHandler } from "hono";
import { messageOf } from "../../infrastructure/fatal-error.ts";
import type { AppEnv } from "../env.ts";
import { Problem, problem } from "../problems/problem.ts";
import { bodyChunks } from "../server/request-body.ts";
import { isValidEscaping } from "./strict-query.ts";

const MAX_BYTES = 1024 * 1024;

const tooLarge = () => problem({ kind: "BodyTooLarge", limit: "1 MiB" });
const malformed = (reason: string) => problem({ kind: "MalformedBody", reason });

const readChunks = async (body: AsyncIterable<Uint8Array>): Promise<Buffer> => {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
};

const readBytes = async (c: Context<AppEnv>): Promise<Buffer> => {
  const length = c.req.header("content-length");
  if (Number(length) > MAX_BYTES) throw tooLarge();
  try {
    // With a known length there is nothing to count, and this is faster.
    if (length !== undefined) return Buffer.from(await c.req.raw.arrayBuffer());
    return await readChunks(bodyChunks(c));
  } catch (error) {
    throw error instanceof Problem ? error : malformed("It ended early. Send it again.");
  }
};

/** The server drops a silent client. This also stops one that sends a byte now and then. */
const readInTime = (c: Context<AppEnv>): Promise<Buffer> =>
  new Promise((resolve, reject) => {
    const timeout = c.get("runtime").config.api.request_timeout_seconds * 1000;
    const timer = setTimeout(() => reject(problem({ kind: "RequestTimedOut" })), timeout);
    readBytes(c)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });

/** Reads a small body of the given media type as text. */
const readText = async (c: Context<AppEnv>, mediaType: string): Promise<string> => {
  const [sent = ""] = (c.req.header("content-type") ?? "").split(";");
  // A type such as application/merge-patch+json is JSON too.
  if (
    sent
      .trim()
      .toLowerCase()
      .replace(/\/[\w.-]+\+/, "/") !== mediaType
  ) {
    throw problem({ kind: "UnsupportedMediaType", expected: mediaType });
  }
  const bytes = await readInTime(c);
  if (!isUtf8(bytes)) throw malformed("It is not valid UTF-8. Send it in that encoding.");
  return bytes.toString().replace(/^\uFEFF/, "");
};

export const JSON_TYPE = "application/json";
export const FORM_TYPE = "application/x-www-form-urlencoded";

const checkJson = (text: string): void => {
  try {
    JSON.parse(text);
  } catch (error) {
    throw malformed(`It is not valid JSON: ${messageOf(error).toWellFormed()}`);
  }
};

/** Hono's own reader has no limit, and replaces invalid UTF-8 without a word. */
export const strictBody =
  (mediaType: string): MiddlewareHandler<AppEnv> =>
  async (c, next) => {
    const text = await readText(c, mediaType);
    if (mediaType === JSON_TYPE) checkJson(text);
    else if (!isValidEscaping(text)) throw malformed("It is not percent-encoded UTF-8.");
    // The route's validator takes the body from this cache.
    Object.assign(c.req.bodyCache, { text: Promise.resolve(text) });
    await next();
  };
