import type { Context, TypedResponse } from "hono";
import { type AppEnv, type Encoding, encodingFor, streamBody, WORTH_COMPRESSING } from "#kit/http";
import { etagOfText, matchesEtag } from "./etag.ts";

type Answer<Body> = Response & TypedResponse<Body, 200, "json">;

const answer = async <Body>(
  c: Context<AppEnv>,
  etag: string,
  body: () => string | Promise<string | Buffer | ReadableStream | null>,
  encoding?: Encoding,
): Promise<Answer<Body>> => {
  // A compressed answer has a weak ETag, since a strong one promises the same bytes as the plain
  // answer.
  const ETag = encoding?.isCompressed ? `W/${etag}` : etag;
  const response = matchesEtag(c.req.header("if-none-match"), etag)
    ? new Response(null, {
        status: 304,
        headers: { ETag, ...(encoding && { Vary: encoding.headers.Vary }) },
      })
    : new Response(await body(), {
        headers: { "Content-Type": "application/json", ETag, ...encoding?.headers },
      });
  // The cast gives Hono the body's type, which it can't infer from a string or a stream.
  return response as Answer<Body>;
};

/**
 * Answers with a list, or with a 304 if the caller has it already. The ETag is a digest of its
 * JSON.
 */
export const answerList = <Body>(c: Context<AppEnv>, list: Body): Promise<Answer<Body>> => {
  const text = JSON.stringify(list);
  if (text.length < WORTH_COMPRESSING) return answer(c, etagOfText(text), () => text);
  const encoding = encodingFor(c);
  return answer(c, etagOfText(text), () => encoding.whole(text), encoding);
};

/**
 * Like `answerList`, for a list too large to hold in memory. The ETag is a digest of the library's
 * version and the query string.
 */
export const streamList = <Body>(
  c: Context<AppEnv>,
  version: string,
  chunks: AsyncGenerator<string, void>,
  confirm?: () => Promise<unknown>,
): Promise<Answer<Body>> => {
  const encoding = encodingFor(c);
  const body = () => streamBody(c, encoding.chunks(chunks), confirm);
  return answer(c, etagOfText(version + new URL(c.req.url).search), body, encoding);
};
