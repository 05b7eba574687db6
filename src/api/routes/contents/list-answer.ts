import type { Context, TypedResponse } from "hono";
import type { AppEnv } from "../../env.ts";
import { streamBody } from "../../server/streaming.ts";
import { etagOfText, names } from "./etag.ts";

type Answer<Body> = Response & TypedResponse<Body, 200, "json">;

const answer = async <Body>(
  c: Context<AppEnv>,
  ETag: string,
  body: () => string | Promise<ReadableStream | null>,
): Promise<Answer<Body>> => {
  const response = names(c.req.header("if-none-match"), ETag)
    ? new Response(null, { status: 304, headers: { ETag } })
    : new Response(await body(), { headers: { "Content-Type": "application/json", ETag } });
  // Hono can't know what a text or a stream holds; the callers' types say so.
  return response as Answer<Body>;
};

/** A list, or a 304 if the caller has it. Its ETag follows from its text alone. */
export const answerList = <Body>(c: Context<AppEnv>, list: Body): Promise<Answer<Body>> => {
  const text = JSON.stringify(list);
  return answer(c, etagOfText(text), () => text);
};

/** The same for a list too large to hold, whose ETag follows from its library's version. */
export const streamList = <Body>(
  c: Context<AppEnv>,
  version: string,
  chunks: AsyncGenerator<string, void>,
  confirm?: () => Promise<unknown>,
): Promise<Answer<Body>> =>
  answer(c, etagOfText(version + new URL(c.req.url).search), () => streamBody(c, chunks, confirm));
