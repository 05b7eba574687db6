import type { ExecutionArgs, ExecutionResult, GraphQLError } from "graphql";
import { getOperationAST, subscribe } from "graphql";
import { MessageType, type SubscribeMessage } from "graphql-ws";
import { type Limiter, limitUntil, type Problem, storageFailures } from "#kit/http";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Bearer } from "../../guard.ts";
import { errorFrom, formatError, problemOf } from "./errors.ts";
import { executeOperation } from "./execute.ts";
import type { Operations } from "./operation.ts";
import { closeCodeFor, type SocketConnection } from "./socket-connection.ts";

export type Peer = { connection: SocketConnection; token: string; userId: UserId };

type Lifecycle = {
  /** Aborts when the client completes the operation, or the socket closes. */
  signal: AbortSignal;
  /** Called when a subscription has started. A shutdown doesn't wait for subscriptions. */
  onStream: () => void;
  /** Called before the last message, after which the client may use the id again. */
  onEnd: () => void;
};

const isTokenFailure = ({ row }: Problem) => row.status === 401;
const isDatabaseFailure = ({ row }: Problem) =>
  storageFailures.some(({ code }) => code === row.code);

/**
 * Runs one operation to its end, and sends its results. An error ends only the operation, except
 * that a subscription closes the socket if its token or the database fails.
 */
export const runOperation = async (
  { prepare, record }: Operations,
  limiter: Limiter,
  { connection, token, userId }: Peer,
  { id, payload }: SubscribeMessage,
  { signal, onStream, onEnd }: Lifecycle,
): Promise<void> => {
  const started = performance.now();
  const bearer: Bearer = { token, limitFor: (user) => limitUntil(limiter, user, () => signal) };
  const formatted = (errors: readonly GraphQLError[]) =>
    errors.map((one) => formatError(one).toJSON());
  let args: ExecutionArgs | undefined;
  let failures: readonly GraphQLError[] | undefined;
  let isSubscription = false;

  // A client drops a subscription for good after an error message, but subscribes again after a
  // close. So a failure that a new socket can cure closes this one.
  const closeOn = (
    isCurable: (problem: Problem) => boolean,
    errors: readonly GraphQLError[] = [],
  ) => {
    const cause = errors.map(problemOf).find(isCurable);
    if (isSubscription && cause) connection.close(closeCodeFor(cause), cause.row.code);
  };

  const sendResult = async ({ data, errors, extensions }: ExecutionResult) => {
    failures = errors ?? failures;
    closeOn(isTokenFailure, errors);
    if (signal.aborted) return;
    const result = { data, errors: errors && formatted(errors), extensions };
    await connection.send({ id, type: MessageType.Next, payload: result });
  };

  const follow = async (results: AsyncGenerator<ExecutionResult, void>) => {
    const stop = () => results.return().catch(() => {});
    signal.addEventListener("abort", stop);
    try {
      if (signal.aborted) return;
      onStream();
      for await (const result of results) await sendResult(result);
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
    else await sendResult(outcome);
    return undefined;
  };

  const errors = await run().catch((thrown: unknown) => [errorFrom(thrown)]);
  const ms = performance.now() - started;
  record(args, errors ?? failures, { transport: "websocket", ms, userId });
  closeOn((problem) => isTokenFailure(problem) || isDatabaseFailure(problem), errors);
  if (signal.aborted) return;
  onEnd();
  await connection.send(
    errors
      ? { id, type: MessageType.Error, payload: formatted(errors) }
      : { id, type: MessageType.Complete },
  );
};
