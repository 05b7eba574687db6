import { createParser } from "eventsource-parser";
import { expect, onTestFinished } from "vitest";

/** Opens /v1/events, and collects what comes. */
export const watch = async (client, headers?) => {
  const response = await client.send("GET", "/v1/events", { headers });
  expect(response.status).toBe(200);
  const events = [];
  const comments = [];
  const parser = createParser({
    onEvent: ({ event, data }) => events.push({ ...JSON.parse(data), type: event }),
    onComment: (comment) => comments.push(comment),
  });
  const stop = new AbortController();
  const ended = response.body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: parser.feed }), { signal: stop.signal })
    .then(
      () => "ended",
      () => "broken",
    );
  onTestFinished(() => stop.abort());
  return {
    events,
    comments,
    ended,
    types: () => events.map(({ type }) => type),
    close: () => stop.abort(),
  };
};
