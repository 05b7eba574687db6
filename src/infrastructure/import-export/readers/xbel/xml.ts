import { SaxesParser } from "saxes";
import { cutShort, unreadable } from "../../refusal.ts";

export type Attributes = Record<string, string>;

export type XmlEvent =
  | { kind: "open"; name: string; attributes: Attributes }
  | { kind: "text"; text: string }
  | { kind: "close" }
  /** An entity that XML doesn't define. It stays as written, even if the DOCTYPE defines it. */
  | { kind: "entity" };

const MAX_DEPTH = 100;

/** Parser errors that lose no data: a blank line above the declaration, or a control character. */
const HARMLESS = /at the start of the document\.$|^disallowed character\.$/;

const leftOpen = (line: number) =>
  unreadable(
    `In line ${line} or soon after, an & is not written as &amp;, or a comment or CDATA is left open.`,
  );

/** The events that each chunk of an XBEL file completes. Refuses one that is broken or cut short. */
export async function* xmlEventsOf(
  text: AsyncIterable<string>,
): AsyncGenerator<{ events: XmlEvent[]; length: number }, void> {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const events: XmlEvent[] = [];
  let depth = 0;
  let lastTagLine = 1;

  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw unreadable(`Its elements are over ${MAX_DEPTH} deep.`);
    lastTagLine = parser.line;
    events.push({ kind: "open", name, attributes });
  });
  parser.on("closetag", () => {
    depth -= 1;
    events.push({ kind: "close" });
  });
  parser.on("text", (text) => events.push({ kind: "text", text }));
  parser.on("cdata", (text) => events.push({ kind: "text", text }));
  parser.on("error", ({ message }) => {
    if (message === "undefined entity.") events.push({ kind: "entity" });
    // The parser reads everything from a bare `&` to the next `;` as an entity, however long.
    else if (message.includes("entity name")) throw leftOpen(lastTagLine);
    else if (!HARMLESS.test(message)) {
      throw unreadable(`Line ${parser.line} is not valid XML: ${message.slice(0, 100)}`);
    }
  });

  let ending = "";
  for await (const chunk of text) {
    parser.write(chunk);
    ending = (ending + chunk).trimEnd().slice(-20);
    yield { events: events.splice(0), length: chunk.length };
  }
  parser.on("error", () => {
    throw ending.endsWith("</xbel>")
      ? leftOpen(lastTagLine)
      : cutShort("without its closing </xbel>");
  });
  parser.close();
}
