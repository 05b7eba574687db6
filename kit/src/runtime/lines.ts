/** Splits streamed text at LF, CRLF and CR. A final line break gives a last, empty line. */
export async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string, void> {
  let rest = "";
  for await (const chunk of text) {
    // A CR at the very end may be half of a CRLF.
    const lines = (rest + chunk).split(/\r\n|\r(?!$)|\n/);
    rest = lines.pop() ?? "";
    yield* lines;
  }
  yield* rest.split("\r");
}
