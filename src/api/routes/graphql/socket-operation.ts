import type { ExecutionArgs, ExecutionResult } from "graphql";
import { GraphQLError, getOperationAST, subscribe } from "graphql";
import { MessageType, type SubscribeMessage } from "graphql-ws";
import { type Limiter, limitUntil, type Problem, storageFailures } from "#kit/http";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Bearer } from "../../guard.ts";
import { errorFrom, problemOf } from "./errors.ts";
import { executeOperation } from "./execute.ts";
import type { Operations } from "./operation.ts";
import { closeCodeFor, type Link } from "./socket-link.ts";

export type Peer = { link: Link; token: string; userId: UserId };

type Course = {
  /** Aborts when the client completes the operation, or the socket closes. */
  signal: AbortSignal;
  /** Called if the operation has become a stream, which no shutdown waits for. */
  onStream: () => void;
  /** Called before the last message, after which the client may use the id again. */
  onEnd: () => void;
};

const isOfToken = ({ row }: Problem) => row.status === 401;
const isOfDatabase = ({ row }: Problem) => storageFailures.some(({ code }) => code === row.code);

/** Runs one operation to its end. A failure of its own leaves the socket open. */
export const runOperation = async (
  { prepare, formatError, record }: Operations,
  limiter: Limiter,
  { link, token, userId }: Peer,
  { id, payload }: SubscribeMessage,
  { signal, onStream, onEnd }: Course,
): Promise<void> => {
  const started = performance.now();
  const bearer: Bearer = { token, limitFor: (user) => limitUntil(limiter, user, () => signal) };
  const shown = (errors: readonly GraphQLError[]) => errors.map((one) => formatError(one).toJSON());
  let args: ExecutionArgs | undefined;
  let failures: readonly GraphQLError[] | undefined;
  let isSubscription = false;

  // An error would end a subscription for good. After a close, the client sends it again.
  const closeOn = (errors: readonly GraphQLError[] = [], ...tests: (typeof isOfToken)[]) => {
    const cause = errors.map(problemOf).find((one) => tests.some((test) => test(one)));
    if (isSubscription && cause) link.close(closeCodeFor(cause), cause.row.code);
  };

  const next = async ({ data, errors, extensions }: ExecutionResult) => {
    failures = errors ?? failures;
    closeOn(errors, isOfToken);
    if (signal.aborted) return;
    const result = { data, errors: errors && shown(errors), extensions };
    await link.send({ id, type: MessageType.Next, payload: result });
  };

  const follow = async (results: AsyncGenerator<ExecutionResult, void>) => {
    const stop = () => results.return().catch(() => {});
    signal.addEventListener("abort", stop);
    try {
      if (signal.aborted) return;
      onStream();
      for await (const result of results) await next(result);
    } finally {
      signal.removeEventListener("abort", stop);
      await stop();
    }
  };

  /** Gives the errors that end the operation, as opposed to those within a result. */
  const run = async (): Promise<readonly GraphQLError[] | undefined> => {
    const prepared = prepare(payload, () => bearer);
    if (!("document" in prepared)) return prepared;
    args = prepared;
    isSubscription =
      getOperationAST(args.document, args.operationName)?.operation === "subscription";
    const outcome = await (isSubscription ? subscribe(args) : executeOperation(args));
    if (Symbol.asyncIterator in outcome) await follow(outcome);
    else if (outcome.data === undefined) return outcome.errors;
    else await next(outcome);
    return undefined;
  };

  const errors = await run().catch((thrown: unknown) => [
    thrown instanceof GraphQLError ? thrown : errorFrom(thrown),
  ]);
  const ms = performance.now() - started;
  record(args, errors ?? failures, { transport: "websocket", ms, userId });
  closeOn(errors, isOfToken, isOfDatabase);
  if (signal.aborted) return;
  onEnd();
  await link.send(
    errors
      ? { id, type: MessageType.Error, payload: shown(errors) }
      : { id, type: MessageType.Complete },
  );
};
