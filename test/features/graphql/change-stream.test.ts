import { expect, test } from "vitest";
import { problem } from "#kit/http";
import { changeStream } from "../../../src/api/routes/graphql/change-stream.ts";
import { formatError } from "../../../src/api/routes/graphql/errors.ts";

const change = { type: "resync" };

const open = async () => {
  const feed = { listener: undefined, isAllowed: true };
  const subscribe = async (listener) => {
    feed.listener = listener;
    return () => Object.assign(feed, { listener: undefined });
  };
  const confirm = async () => {
    if (!feed.isAllowed) throw problem({ kind: "Forbidden", needs: "a higher role" });
  };
  return { feed, stream: await changeStream({ changes: { subscribe }, confirm }) };
};

const codeOf = (next) => next.catch((error) => formatError(error).extensions.code);

test("a stream that is ended while it waits leaves no listener", async () => {
  const { feed, stream } = await open();
  feed.listener(change);
  expect((await stream.next()).value).toEqual(change);
  const waiting = stream.next();
  await stream.return();
  expect([(await waiting).done, feed.listener]).toEqual([true, undefined]);
});

test.each([0, 1])("a lost right ends a stream that has %i changes waiting", async (waiting) => {
  const { feed, stream } = await open();
  feed.isAllowed = false;
  if (waiting) feed.listener(change);
  expect([await codeOf(stream.next()), feed.listener]).toEqual(["forbidden", undefined]);
});

test("a backlog is bounded", async () => {
  const { feed, stream } = await open();
  for (let n = 0; n <= 1000; n += 1) feed.listener(change);
  expect([await codeOf(stream.next()), feed.listener]).toEqual(["too_far_behind", undefined]);
});
