import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { FatalError, messageOf } from "../runtime/fatal-error.ts";
import { decodeText, unicodeEncodingOf } from "../runtime/text-file.ts";

const askTwice = async (): Promise<string> => {
  const noEcho = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: noEcho, terminal: true });
  terminal.on("SIGINT", () => terminal.close());
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (prompt: string) => {
    process.stderr.write(prompt);
    const line = await lines.next();
    process.stderr.write("\n");
    if (line.done) throw new FatalError("Cancelled.");
    return line.value;
  };
  try {
    const password = await ask("Password: ");
    if (password !== (await ask("Again: "))) throw new FatalError("The two passwords differ.");
    return password;
  } finally {
    terminal.close();
  }
};

const endOfLine = (bytes: Buffer): number => {
  const encoding = unicodeEncodingOf(bytes);
  const width = encoding === "utf-8" ? 1 : 2;
  for (let at = 0; at + width <= bytes.length; at += width) {
    const unit = bytes[encoding === "utf-16be" ? "readUIntBE" : "readUIntLE"](at, width);
    if (unit === 0x0a || unit === 0x0d) return at;
  }
  return -1;
};

const firstLineOfInput = async (): Promise<string> => {
  try {
    let bytes = Buffer.alloc(0);
    for await (const chunk of process.stdin) {
      bytes = Buffer.concat([bytes, chunk]);
      const end = endOfLine(bytes);
      if (end >= 0) return decodeText(bytes.subarray(0, end));
    }
    return decodeText(bytes);
  } catch (error) {
    throw new FatalError(`Can't read the password from standard input: ${messageOf(error)}`);
  }
};

/**
 * Prompts for a password at a terminal, or else reads the first line of standard input. A password
 * is never an argument, which would show in the process list and the shell's history.
 */
export const readPassword = (): Promise<string> =>
  process.stdin.isTTY ? askTwice() : firstLineOfInput();
