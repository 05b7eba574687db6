import type { ExecutionArgs, GraphQLError } from "graphql";
import { createHandler, type OperationArgs } from "graphql-http";
import type { Context } from "hono";
import { type AppEnv, encodingFor, invalid, isValidEscaping, WORTH_COMPRESSING } from "#kit/http";
import { bearerOf } from "../../guard.ts";
import { asGraphqlError, formatError } from "./errors.ts";
import { executeOperation } from "./execute.ts";
import type { Operations } from "./operation.ts";

export type HttpHandler = (c: Context<AppEnv>) => Promise<Response>;

/** graphql-http says only "Missing query" for a batch or a persisted query. This says more. */
const reasonForNoQuery = (body: string | null, extensions = ""): string | undefined => {
  if (body?.trimStart().startsWith("["))
    return "Batches are not served. Send one operation in each request.";
  // Apollo Client looks for exactly this message, and then sends the full query.
  return (body ?? extensions).includes('"persistedQuery"')
    ? "PersistedQueryNotSupported"
    : undefined;
};

/** graphql-http would cut the query string at a second `?`, which is legal in a URL. */
const withQuestionMarksEscaped = (url: string): string =>
  url.replace(/(?<=\?).*/s, (query) => query.replaceAll("?", "%3F"));

const MUTATION_BY_GET = JSON.stringify({
  errors: [
    {
      message: "Cannot perform mutations over GET",
      extensions: { code: "method_not_allowed", status: 405 },
    },
  ],
});

/**
 * Serves GraphQL over HTTP. graphql-http negotiates the media type, and refuses a mutation by GET.
 */
export const overHttp =
  ({ prepare, record }: Operations): HttpHandler =>
  async (c) => {
    const started = performance.now();
    const { url, raw } = c.req;
    const method = c.req.method === "POST" ? "POST" : "GET";
    if (method === "GET" && !isValidEscaping(url))
      throw invalid("query", "must be percent-encoded UTF-8");
    const errors: GraphQLError[] = [];
    let args: ExecutionArgs | undefined;

    const body = method === "POST" ? await c.req.text() : null;
    const handle = createHandler({
      execute: executeOperation,
      onSubscribe(_, request) {
        const prepared = prepare(request, () => bearerOf(c));
        if ("document" in prepared) args = prepared;
        // graphql-http only passes the context on, but gives it a narrower type than graphql does.
        return prepared as OperationArgs | readonly GraphQLError[];
      },
      formatError(thrown) {
        const reason =
          thrown.message === "Missing query" && reasonForNoQuery(body, c.req.query("extensions"));
        const error = asGraphqlError(reason ? new Error(reason) : thrown);
        errors.push(error);
        return formatError(error);
      },
    });
    const [answer, init] = await handle({
      method,
      url: withQuestionMarksEscaped(url),
      headers: raw.headers,
      body,
      raw,
      context: undefined,
    });

    const headers: Record<string, string> = {
      "content-type": "application/json; charset=utf-8",
      ...init.headers,
    };
    const { status } = init;
    const text = status === 405 ? MUTATION_BY_GET : answer;
    // graphql-http makes some refusals without calling `formatError`. They are logged too.
    if (status >= 400 && errors.length === 0)
      errors.push(asGraphqlError(new Error(init.statusText)));
    const fields = {
      ms: performance.now() - started,
      userId: c.get("userId"),
      requestId: c.get("requestId"),
    };
    record(args, errors, { transport: "http", ...fields });

    if (!text || text.length < WORTH_COMPRESSING) return new Response(text, { status, headers });
    const encoding = encodingFor(c, "Accept");
    return new Response(await encoding.whole(text), {
      status,
      headers: { ...headers, ...encoding.headers },
    });
  };
