import type { ExecutionArgs, GraphQLError } from "graphql";
import { createHandler, type OperationArgs } from "graphql-http";
import type { Context } from "hono";
import { type AppEnv, encodingFor, invalid, isValidEscaping, WORTH_COMPRESSING } from "#kit/http";
import { bearerOf } from "../../guard.ts";
import { asGraphqlError } from "./errors.ts";
import type { Operations } from "./operation.ts";

export type Answer = (c: Context<AppEnv>) => Promise<Response>;

/** GraphQL over HTTP. The library negotiates the media type, and refuses a mutation by GET. */
export const overHttp =
  ({ prepare, formatError, record }: Operations): Answer =>
  async (c) => {
    const started = performance.now();
    const { url, raw } = c.req;
    const method = c.req.method === "POST" ? "POST" : "GET";
    if (method === "GET" && !isValidEscaping(url))
      throw invalid("query", "must be percent-encoded UTF-8");
    const errors: GraphQLError[] = [];
    let args: ExecutionArgs | undefined;

    const handle = createHandler({
      onSubscribe(_, request) {
        const prepared = prepare(request, () => bearerOf(c));
        if ("document" in prepared) args = prepared;
        // The library only passes the context on, but its type for one is narrower than graphql's.
        return prepared as OperationArgs | readonly GraphQLError[];
      },
      formatError(thrown) {
        const error = asGraphqlError(thrown);
        errors.push(error);
        return formatError(error);
      },
    });
    const body = method === "POST" ? await c.req.text() : null;
    const [text, init] = await handle({
      method,
      url,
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
    // The library words these refusals itself.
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
