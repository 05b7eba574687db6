import { finished } from "node:stream/promises";
import { parser, type Token } from "stream-json/parser.js";
import { messageOf } from "#kit/runtime";
import { cutShort, unreadable } from "../refusal.ts";
import { MAX_ROW_LENGTH } from "./row.ts";

/**
 * Yields the JSON tokens of each chunk. `count` gives the items read so far, for error messages.
 */
export async function* tokensOf(
  text: AsyncIterable<string>,
  count: () => number,
): AsyncGenerator<Token[], void> {
  const stream = parser.asStream({
    jsonStreaming: true,
    streamValues: false,
    maxDepth: 100,
    maxPackedLength: MAX_ROW_LENGTH,
  });
  const tokens: Token[] = [];
  stream.on("data", (token: Token) => tokens.push(token));
  const outcome = finished(stream).catch((error: unknown) => error);

  for await (const chunk of text) {
    const error = await new Promise((resolve) => stream.write(chunk, resolve));
    yield tokens.splice(0);
    if (error) {
      const fault = messageOf(error).replace(/^Parser (cannot parse input:|has) /, "");
      throw unreadable(`It is not valid JSON at or after item ${count() + 1}: ${fault}.`);
    }
  }
  stream.end();
  if (await outcome) throw cutShort(`inside its JSON, after ${count()} items`);
  yield tokens;
}
