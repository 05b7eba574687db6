import { problemFrom } from "#kit/http";
import type { Change } from "../../../domain/changes/changes.ts";
import { MAX_BACKLOG, TOKEN_CHECK_MS } from "../changes/events.ts";
import type { Reader } from "./context.ts";
import { errorFrom } from "./errors.ts";
import { limitErrors } from "./limits.ts";

const DONE = { done: true, value: undefined } as const;

/**
 * A library's changes, for as long as the caller may read them. The iterator is written by hand,
 * because a waiting generator would unsubscribe only after the next change, which may never come.
 */
export const changeStream = async (
  { changes, confirm }: Pick<Reader, "changes" | "confirm">,
  first: Change[] = [],
): Promise<AsyncIterableIterator<Change>> => {
  const backlog = [...first];
  const waiting: (() => void)[] = [];
  let isOver = false;
  let failure: Error | undefined;

  const wake = () => {
    for (const resolve of waiting.splice(0)) resolve();
  };
  const end = (error?: Error) => {
    if (isOver) return;
    isOver = true;
    failure = error;
    backlog.length = 0;
    clearTimeout(timer);
    unsubscribe();
    wake();
  };
  const checkAccess = () => confirm().catch((thrown: unknown) => end(errorFrom(thrown)));

  const unsubscribe = await changes.subscribe((change) => {
    if (backlog.push(change) > MAX_BACKLOG)
      end(errorFrom(problemFrom(limitErrors, { kind: "TooFarBehind" })));
    wake();
  });
  const timer = setTimeout(async () => {
    await checkAccess();
    if (!isOver) timer.refresh();
  }, TOKEN_CHECK_MS).unref();

  const stream: AsyncIterableIterator<Change> = {
    [Symbol.asyncIterator]: () => stream,
    async next() {
      while (!isOver) {
        const value = backlog.shift();
        if (value) {
          await checkAccess();
          if (!isOver) return { done: false, value };
        } else await new Promise<void>((resolve) => waiting.push(resolve));
      }
      // A failure is thrown once. After that the stream is simply done.
      const error = failure;
      failure = undefined;
      if (error) throw error;
      return DONE;
    },
    async return() {
      end();
      return DONE;
    },
  };
  return stream;
};
