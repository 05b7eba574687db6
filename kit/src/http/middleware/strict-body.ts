import { isUtf8 } from "node:buffer";
import type { Context, MiddlewareHandler } from "hono";
import { messageOf } from "../../runtime/fatal-error.ts";
import type { AppEnv } from "../env.ts";
import { Problem, problem } from "../problems/problem.ts";
import { bodyChunks, checkCoding } from "../server/request-body.ts";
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
    // A declared length has been checked above, so the faster reader without a count is safe.
    if (length !== undefined) return Buffer.from(await c.req.raw.arrayBuffer());
    return await readChunks(bodyChunks(c));
  } catch (error) {
    throw error instanceof Problem ? error : malformed("It ended early. Send it again.");
  }
};

/** The server's own timeout drops only a silent client. This one also stops a trickling body. */
const readInTime = (c: Context<AppEnv>): Promise<Buffer> =>
  new Promise((resolve, reject) => {
    const timeout = c.get("runtime").config.api.request_timeout_seconds * 1000;
    const timer = setTimeout(() => reject(problem({ kind: "RequestTimedOut" })), timeout);
    readBytes(c)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });

/**
 * The media type without its parameters, or `undefined` if those are malformed.
 * `application/x+json` counts as `application/json`.
 */
const essenceOf = (contentType: string): string | undefined => {
  const [type = "", ...parameters] = contentType.replace(/"([^"\\]|\\.)*"/g, "_").split(";");
  if (!parameters.every((one) => /^([^=,]+=[^,]+)?$/.test(one.trim()))) return undefined;
  return type
    .trim()
    .toLowerCase()
    .replace(/\/[^\s,/]+\+/, "/");
};

const checkType = (c: Context<AppEnv>, mediaType: string): void => {
  const sent = c.req.header("content-type") ?? "";
  if (sent !== mediaType) {
    if (essenceOf(sent) !== mediaType)
      throw problem({ kind: "UnsupportedMediaType", expected: mediaType });
    // Hono's validators accept fewer spellings of the type, so they get the plain one.
    c.req.raw.headers.set("content-type", mediaType);
  }
  checkCoding(c, "identity");
};

const textOf = (bytes: Buffer): string => {
  if (!isUtf8(bytes)) throw malformed("It is not valid UTF-8. Send it in that encoding.");
  return bytes.toString().replace(/^\uFEFF/, "");
};

/**
 * Reads a body of any media type as UTF-8 text, within the same limits of size and time as JSON.
 * It is for a handler that parses its body itself.
 */
export const bodyText = async (c: Context<AppEnv>): Promise<string> => {
  checkCoding(c, "identity");
  return textOf(await readInTime(c));
};

/** The media type of JSON, to pass to `strictBody`. */
export const JSON_TYPE = "application/json";
export const FORM_TYPE = "application/x-www-form-urlencoded";

const parseJson = (text: string): unknown => {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw malformed(`It is not valid JSON: ${messageOf(error).toWellFormed()}`);
  }
};

/**
 * Reads and checks a whole body, and returns its value if it is JSON. Hono's own reader has no size
 * limit or timeout, and silently replaces invalid UTF-8.
 */
export const readBody = async (
  c: Context<AppEnv>,
  mediaType: string,
  isOptional: boolean,
): Promise<unknown> => {
  // An optional body is read before its type is checked, since a chunked one may turn out empty.
  const optional = isOptional ? await readInTime(c) : undefined;
  const isLeftOut = optional?.length === 0;
  if (isLeftOut) c.req.raw.headers.set("content-type", mediaType);
  else checkType(c, mediaType);
  const text = isLeftOut ? "{}" : textOf(optional ?? (await readInTime(c)));
  // Hono's readers take the body from this cache.
  Object.assign(c.req.bodyCache, { text: Promise.resolve(text) });
  if (mediaType === JSON_TYPE) return parseJson(text);
  if (!isValidEscaping(text)) throw malformed("It is not percent-encoded UTF-8.");
  return undefined;
};

/** Middleware that checks a body's size, type and encoding, for a route that has no contract. */
export const strictBody =
  (mediaType: string, { isOptional = false } = {}): MiddlewareHandler<AppEnv> =>
  async (c, next) => {
    await readBody(c, mediaType, isOptional);
    await next();
  };
