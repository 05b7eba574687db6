import { finished } from "node:stream/promises";
import { Assembler } from "stream-json/assembler.js";
import { parser, type Token } from "stream-json/parser.js";
import { messageOf } from "../../fatal-error.ts";
import { cutShort, unreadable } from "../refusal.ts";
import { rowFromJson } from "./json-item.ts";
import type { Reader, Row } from "./row.ts";

/** Arrays of items, or objects one after another. Rows are counted by item. */
export const readJson: Reader = async function* (text) {
  const tokens = parser.asStream({ jsonStreaming: true, streamValues: false, maxDepth: 100 });
  const item = new Assembler();
  const rows: Row[] = [];
  let count = 0;

  tokens.on("data", (token: Token) => {
    if (item.depth === 0 && (token.name === "startArray" || token.name === "endArray")) return;
    item.consume(token);
    if (item.depth === 0) rows.push(rowFromJson(++count, item.current));
  });
  const outcome = finished(tokens).catch((error: unknown) => error);

  for await (const chunk of text) {
    const error = await new Promise((resolve) => tokens.write(chunk, resolve));
    if (error) {
      const fault = messageOf(error).replace(/^Parser (cannot parse input:|has) /, "");
      throw unreadable(`It is not valid JSON at or after item ${count + 1}: ${fault}.`);
    }
    yield* rows.splice(0);
  }
  tokens.end();
  if (await outcome) throw cutShort(`inside its JSON, after ${count} items`);
  yield* rows;
};
