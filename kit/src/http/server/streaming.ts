import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { failureFields } from "../middleware/request-log.ts";
import { Problem } from "../problems/problem.ts";

/**
 * Streams an answer's body, and produces each chunk only when the client is ready for it. A failure
 * before the first chunk is an ordinary error answer. A later one breaks the connection, so that a
 * partial body can't pass for complete. `confirm` runs before each later chunk, and can throw if
 * the caller has lost access.
 */
export const streamBody = async (
  c: Context<AppEnv>,
  chunks: AsyncGenerator<string | Buffer, void>,
  confirm?: () => Promise<unknown>,
): Promise<ReadableStream<Uint8Array> | null> => {
  const first = await chunks.next();
  if (c.req.method === "HEAD" || first.done) {
    await chunks.return();
    return null;
  }
  const nextChunk = async () => {
    await confirm?.();
    return chunks.next();
  };
  return new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from(first.value)),
    async pull(controller) {
      const next = await nextChunk().catch((thrown: unknown) => {
        const problem = Problem.from(thrown);
        const fields = { requestId: c.get("requestId"), ...failureFields(problem) };
        c.get("runtime").log[problem.level](fields, "An answer broke off");
        const outgoing = c.env?.outgoing;
        if (!outgoing) throw thrown;
        // Failing the stream would also disconnect, but Hono would print the error's message.
        outgoing.destroy();
      });
      if (next?.done) controller.close();
      else if (next) controller.enqueue(Buffer.from(next.value));
    },
    cancel: async () => void (await chunks.return()),
  });
};
