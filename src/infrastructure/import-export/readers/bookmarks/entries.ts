/** Browsers write nested `<DL>`s. Pocket and Instapaper write a plain list under each `<h1>`. */
export type Dialect = "netscape" | "lists";

export const dialectOf = (head: string): Dialect =>
  /NETSCAPE-Bookmark|<d[lt]\b|<([uo]l)\b/i.exec(head)?.[1] ? "lists" : "netscape";

// Every repetition is bounded, so a match is shorter than OVERLAP. That much of the earlier text is
// searched again, to find a match that spans two chunks.
const ENTRY_START: Record<Dialect, RegExp> = {
  netscape: /<dt\b[^<>]{0,200}>\s{0,200}(?:<(?:p|b|i|em|strong)>\s{0,20}){0,2}<(?:a|h3)[\s>]/gi,
  lists: /<li\b[^<>]{0,200}>\s{0,200}<a\s/gi,
};
const OVERLAP = 512;

/**
 * Splits the text before every link and folder, so that broken markup in one entry can't swallow
 * the next. Yields the entries that each chunk completes.
 */
export async function* entriesOf(
  text: AsyncIterable<string>,
  dialect: Dialect,
): AsyncGenerator<string[], void> {
  const start = new RegExp(ENTRY_START[dialect]);
  let pending = "";
  for await (const chunk of text) {
    start.lastIndex = Math.max(1, pending.length - OVERLAP);
    pending += chunk;
    const entries: string[] = [];
    let from = 0;
    for (let found = start.exec(pending); found; found = start.exec(pending)) {
      entries.push(pending.slice(from, found.index));
      from = found.index;
    }
    pending = pending.slice(from);
    yield entries;
  }
  yield [pending];
}
